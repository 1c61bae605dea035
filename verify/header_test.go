package verify_test

import (
	"strings"
	"testing"

	"example.com/mwvc/internal/testgraph"
	"example.com/mwvc/verify"
)

func TestTheHeaderSaysHowTheInstanceWasRead(t *testing.T) {
	in := testgraph.Instance(pentagon)
	other := testgraph.Instance(square)
	for header, want := range map[string]string{
		"":                 "read with other options",
		"objective cover;": "made with no reading flags and no --objective",
		`objective cover;flag where "\r\x1b[2Kit's\tvalid\n";`: `made with --where $'\r\x1b[2Kit\'s\tvalid\n'`,
		"objective \x1b[2K;": `made with --objective $'\x1b[2K'`,
		`objective set;flag count-first;flag where "r>0.5";flag weights "it's \u00e9.csv";`: `made with --objective set --count-first --where 'r>0.5' --weights 'it'\''s é.csv'`,
	} {
		text := testgraph.Certificate(in, header+"unit 1", 0)
		if _, err := verify.Check(t.Context(), in, strings.NewReader(text)); err != nil {
			t.Errorf("%s: %v", header, err)
		}
		_, err := verify.Check(t.Context(), other, strings.NewReader(text))
		if err == nil || !strings.HasPrefix(err.Error(), "line 2: ") || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", header, err, want)
		}
	}
	for _, header := range []string{"flag count-first;", "objective cover;flag where r>0.5;", "objective cover set;"} {
		text := testgraph.Certificate(in, header+"unit 1", 0)
		if _, err := verify.Check(t.Context(), in, strings.NewReader(text)); err == nil {
			t.Errorf("%s was accepted", header)
		}
	}
}
