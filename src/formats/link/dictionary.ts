// Text that deflate may refer back to, which spares every link the first mention of these words.
// It is part of the link format: changing one character breaks every link that has been sent.

const PROSE = `
The This that with from which when while then than there their they them each every other another
only never always again before after until because between both through into have has does not cannot
can be is are for ever and the of the in the to the on the that the, so the, and a. It. A. Each. With
one two three first second same own its full empty free room holds waits for takes sends returns needs
behind blocks blocked offers reads writes shares shared deadlock-free deadlocks invariant proof check
fabric network router routing virtual channels link buffer packets messages requests responses credits
counter tokens outstanding ingress egress master slave agent memory cache controller state machine
cycles latency north south east west local source destination data payload class type kind valid ready`;

const STRUCTURE = [
  '"machine","inputs":[["in"],"states":[[{"name":"idle"},{"name":"busy"}],"variables":[{"name":"',
  '"transitions":[[{"from":"s0","to":"s1","read":"i","guard":"p == ","write":"o","value":"',
  '"updates":[{"variable":"initial":[[{"count":"neverBlocks":[true],"always":["watched":[false],',
  '"arbiter":["round-robin","priority"],"mode":["eager","dead"],"patient":[true],"where":["p.dst == ',
  '"side":["left","right","top","bottom"],"rotation":[90,180,270],"flipped":[null,true],',
  '"result":["b"],"expression":["if p.kind == req then rsp else ","outputs":[["p","token"]],',
  '"conditions":[["p == req","true"]],"colours":["req | rsp"],"size":[2,1],"arguments":[{"sheet":["',
  '"view":{"path":[],"x":0,"y":0,"zoom":1},"trace":{"fit":"","length":1,"rows":[[0,0,1,0,1,1],[0,1,0,0]]},',
  '"cycle":"notes":[{"id":"note","x":0,"y":0,"text":"","width":"parameters":[{"name":"N","value":2}],',
  '"definitions":["type Packet = {src: 0..1, dst: ","function "expect":"deadlock","description":"',
  '"wires":{"id":["w1"],"from":[null,"out1","out2"],"to":[null,"in1","in2"],"name":[null,null,null,null]},',
  '"at":[0,100,120,80,60,-60,140,160,-80,40,-40,0,0],"ends":[0,1,1,1,1,2,-1,1,3],"bends":[]}]}}',
  '{"diagram":{"format":"garland","version":1,"title":"Untitled","sheets":[{"id":"main","name":"main",',
  '"parts":{"kind":["input","source","queue","function","fork","join","switch","merge","subcircuit",',
  '"sink","output"],"id":["source1","queue1","queue2","fork1","join1","switch1","merge1","sink1"],',
].join('');

export const DICTIONARY = new TextEncoder().encode(PROSE.replaceAll('\n', ' ') + STRUCTURE);
