// Package atomicfile writes files that appear whole or not at all.
//
// The bytes go to a temporary file in the destination's folder, which is
// renamed over the destination once it is complete. A crash, a kill or a full
// disk therefore leaves the old file as it was. The renameio library does that
// part. The temporary file is hidden, and exists only from the first write.
// If a kill leaves it behind, the next process that writes the destination removes it.
//
// A symbolic link is followed and kept, and a replaced file keeps its
// permissions. What cannot be replaced (a pipe, a device, /dev/stdout) is
// written directly.
//
// [Lock] lets processes take turns at a file. As each write replaces the file, the
// lock is on a hidden one beside it, which is there only while the lock is held.
package atomicfile
