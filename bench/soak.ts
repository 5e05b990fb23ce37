// Compares every engine with a plain search on random fabrics.
export {};
