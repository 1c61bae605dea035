// Package format reads and writes instances in the file formats of the field.
//
// [ReadFile] and [Read] undo compression, decode the text, tell the format by
// content, and parse it. A file with two readings that give different answers
// is an [Error] that names the option that chooses one, and what was left out is in
// [File.Notes]. [Write] likewise returns a note for whatever a format cannot hold.
//
// Certificates refer to vertices by position, so their order is fixed. If all
// ids are integers, it is ascending order. Names are in the order in which the
// file declares them (graphml, json, gml, matrices), or else in the order of their bytes.
//
// The files of Options.IDsFile and Options.WeightsFile are applied to the graph afterwards.
// Either may add isolated vertices, and the order above then holds for all together.
//
// Threads parse stretches of a table side by side, and only read the index of its ids. One
// thread then adds the rows in order, so the graph and any error do not depend on timing.
//
// Tables and matrices are read a window at a time. Any other file is held whole,
// which lets a second reader try where the first one fails. No count in a header
// is believed beyond what the file's length can bear out.
package format
