// The site's Content-Security-Policy. The build writes it into the page, and `garland serve` sends it too.

export const POLICY = [
  "default-src 'none'",
  // Z3 and the simulator are WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  // CodeMirror writes its rules into a style element, and a static site has no nonce to give it.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
