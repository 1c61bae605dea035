package solution

import (
	"context"
	"fmt"
	"io"
	"os"

	"example.com/mwvc/cmd/internal/atomicfile"
	"example.com/mwvc/instance"
	"example.com/mwvc/internal/textfile"
	"example.com/mwvc/solve"
)

// Load reads a certificate with its proof, as [solve.Load] does.
func (s Source) Load(ctx context.Context, in *instance.Instance) (result *solve.Result, err error) {
	err = s.read(func(r io.Reader) (err error) {
		result, err = solve.Load(ctx, in, r)
		return err
	})
	return result, err
}

// CertificateVersion returns the version that the ordinary file at path claims as a certificate,
// of whatever instance and in whatever state. It returns 0 for any other file, or none.
func CertificateVersion(path string) (version int) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return 0
	}
	// A file that cannot be read so far leaves the version at 0.
	_ = textfile.ReadFile(path, func(text io.Reader) error {
		_, err := fmt.Fscanf(io.LimitReader(text, 64), certificateMagic+" %d", &version)
		return err
	})
	return version
}

// SpareCertificate fails if writing something else to path would destroy a certificate.
func SpareCertificate(path string) error {
	if CertificateVersion(path) != 0 {
		return fmt.Errorf("%s holds a certificate, which is never written over or added to: name another file", path)
	}
	return nil
}

// WriteOther is [atomicfile.Write] for what is no certificate, and so must not replace one.
func WriteOther(path string, write func(io.Writer) error) error {
	if err := SpareCertificate(path); err != nil {
		return err
	}
	return atomicfile.Write(path, write)
}

// WriteCertificate replaces the file at path, whatever it holds. The file is complete
// before first is called, and is put in place only if that succeeds. First may be nil.
func WriteCertificate(path string, result *solve.Result, first func() error) error {
	o, err := createOutput(path)
	if err != nil {
		return err
	}
	defer o.discard()
	if err := o.write(context.Background(), result.WriteCertificate); err != nil {
		return err
	}
	if first != nil {
		if err := first(); err != nil {
			return err
		}
	}
	return o.commit(result)
}
