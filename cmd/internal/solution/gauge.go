package solution

import (
	"io"
	"time"

	"example.com/mwvc/internal/compress"
	"example.com/mwvc/solve"
)

const (
	sampleBytes = 1 << 17 // trades the time of a trial against how well it tells the rate
	// slowdown allows for a proof that grows, and whose later steps pack more slowly than its first.
	slowdown = 1.75
)

func (o *output) compressed() bool { return o != nil && compress.TrimExtension(o.name) != o.name }

// A gauge forecasts the time to compress a certificate, from its size and a trial on its beginning.
type gauge struct {
	sample []byte
	size   int64
	trial  time.Duration
}

func (g *gauge) Write(p []byte) (int, error) {
	g.sample = append(g.sample, p[:min(len(p), sampleBytes-len(g.sample))]...)
	g.size += int64(len(p))
	return len(p), nil
}

// forecast returns 0 for a certificate that is too short to matter.
func (g *gauge) forecast(result *solve.Result, path string) time.Duration {
	began := time.Now()
	if g.size = 0; g.trial == 0 {
		g.sample = g.sample[:0]
	}
	if result.WriteCertificate(g) != nil || g.size < sampleBytes {
		return 0
	}
	plain := time.Since(began)
	if g.trial == 0 {
		packer, err := compress.NewWriter(io.Discard, path)
		if err != nil {
			return 0
		}
		began = time.Now()
		packer.Write(g.sample)
		packer.Close()
		g.trial = time.Since(began)
	}
	return plain + time.Duration(slowdown*float64(g.trial)*float64(g.size)/sampleBytes)
}
