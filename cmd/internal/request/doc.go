// Package request reads one line of mwvc solve --lines: a JSON object with a
// graph, and perhaps groups, lists of vertices and the values of some flags.
//
// The graph is node-link JSON, which package format reads, or else it is
// numbered: a list of weights, and edges between positions in it. Either list
// may then be base64 of little-endian integers, since printing a million numbers
// would take Python longer than the LP takes.
package request
