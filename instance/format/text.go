package format

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"io/fs"
	"math"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding/charmap"
)

const (
	// openingBytes is how much of a file is judged before the rest is read.
	openingBytes = 1 << 15
	// window is how much of a table is held at a time. Less would leave too few
	// rows of a wide one to learn its layout from.
	window    = 1 << 20
	wholeFile = math.MaxInt
)

// A stream is the part of a file that has not become a scanner's text yet.
type stream struct {
	rest   *bufio.Reader // nil once all is read
	length int           // of the file, if it tells

	unicode, windows bool // which of the two encodings the text has shown
}

// sizeOf returns about how many bytes r holds, or 0 if it does not tell.
func sizeOf(r io.Reader) int {
	if file, ok := r.(fs.File); ok {
		return int(must(file.Stat()).Size())
	} else if sized, ok := r.(interface{ Size() int64 }); ok {
		return int(sized.Size())
	}
	return 0
}

// open returns a scanner over the first window of r that holds more than comments.
func open(r io.Reader, length int, name string, o settings) scanner {
	s := scanner{name: name, settings: o, stream: stream{rest: bufio.NewReader(r), length: length}}
	for look := s; s.rest != nil && !look.more(); look = s {
		s.load(max(window, len(s.text)))
	}
	return s
}

func (s *scanner) checkFilled() {
	if strings.TrimSpace(s.text) == "" {
		panic(usage("the file is empty"))
	}
}

// load appends n more bytes to the text, and the rest of their last line, with
// '\n' in every line end. Of a scanner's copies, only one may do so.
func (s *scanner) load(n int) {
	if s.rest == nil {
		return
	}
	const lineRoom = 1 << 12 // spares a copy, unless the last line is longer
	buffer := bytes.NewBuffer(make([]byte, 0, len(s.text)+min(n, s.length)+lineRoom))
	buffer.WriteString(s.text)
	_, err := io.CopyN(buffer, s.rest, int64(n))
	if err == nil {
		var end []byte
		end, err = s.rest.ReadBytes('\n')
		buffer.Write(end)
	}
	data, from := buffer.Bytes(), len(s.text)
	if err == io.EOF {
		s.rest, data = nil, data[:from+len(bytes.TrimSuffix(data[from:], []byte("\x1a")))] // the end of a file, to DOS
	} else {
		check(err)
	}
	if fresh := data[from:]; s.windows || !s.unicode && !utf8.Valid(fresh) {
		if !s.windows {
			s.notef("the file is not UTF-8: read as Windows-1252")
		}
		fresh, _ = charmap.Windows1252.NewDecoder().Bytes(fresh) // any bytes will do for it
		data, s.windows = append(data[:from], fresh...), true
	} else if s.rest != nil {
		s.unicode = s.unicode || !isASCII(fresh)
	}
	replaceLoneReturns(data[from:])
	s.text = unsafe.String(unsafe.SliceData(data), len(data)) // data is not touched again
	if at := strings.IndexByte(s.text[from:], 0); at >= 0 {
		panic(s.errorAt(from+at, "a NUL byte: this is not a text file, or is damaged, or is UTF-32 or UTF-16 without a byte order mark"))
	}
}

func isASCII(data []byte) bool {
	var all uint64
	for ; len(data) >= 8; data = data[8:] {
		all |= binary.LittleEndian.Uint64(data)
	}
	for _, c := range data {
		all |= uint64(c)
	}
	return all&(0x80*eachByte) == 0
}

// slide drops the text, all of which has been read, for the next window if there is one.
func (s *scanner) slide() {
	if s.rest != nil {
		s.lineAt(s.pos)
		s.text, s.pos, s.counted, s.length = "", 0, 0, window
		s.load(window)
	}
}

// replaceLoneReturns mends the line ends of old Macs. It leaves "\r\r\n", which
// is one line end that was converted twice.
func replaceLoneReturns(data []byte) {
	for at := bytes.IndexByte(data, '\r'); at >= 0; at = bytes.IndexByte(data, '\r') {
		if data = data[at:]; !bytes.HasPrefix(data, []byte("\r\n")) && !bytes.HasPrefix(data, []byte("\r\r\n")) {
			data[0] = '\n'
		}
		data = data[1:]
	}
}
