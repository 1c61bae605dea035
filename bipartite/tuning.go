package bipartite

// rangeVertices is how many vertices a thread takes at a time. Fewer would share the work more
// evenly, and start threads for graphs that are too small to repay them.
const rangeVertices = 1 << 13
