package cmd

import (
	"cmp"
	"encoding/json"
	"os"
	"strconv"
	"strings"
	"testing"
)

// Each case is of a kind that breaks other tools; its row says how. It expects
// a cost, a refusal, either, or the values of JSON keys, of which a list counts by its length.
func TestReadingCases(t *testing.T) {
	t.Chdir("testdata/reading")
	causes := map[string]string{
		"metis_edge_listed_one_way.graph":   ":5: vertex 4 lists 5, but vertex 5 (line 6) does not list 4",
		"mtx_fewer_entries_than_header.mtx": ":7: the file is cut off, or its header is wrong: line 2 promises 8 entries and only 5 follow",
		"related_samples.csv":               "must_keep_two_relatives.list: vertices P0 and P1 are both forced into the set",
		"model_with_a_capacity.mps":         `:8: row "plum" allows 2 of its 3 variables`,
		"label_overlaps.csv":                "label_table.csv:1: 5 columns could be the weight: name it with --weight-column",
	}
	table, err := os.ReadFile("EXPECTED.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		file, flags, expect := cells[0], cells[1], cells[2]
		t.Run(file+" "+flags, func(t *testing.T) {
			var out, messages strings.Builder
			status := Main(append([]string{"solve", file, "--json", "--work", "1e6", "--threads", "1"}, strings.Fields(flags)...), nil, &out, &messages)
			want, either := strings.CutSuffix(expect, " or refuse")
			if want == "refuse" || either && status != 0 {
				if cause := cmp.Or(causes[file], file+":"); status != 2 || !strings.Contains(messages.String(), cause) {
					t.Fatalf("exit status %d with %q, want %q", status, &messages, cause)
				}
				return
			}
			var got map[string]json.RawMessage
			if err := json.Unmarshal([]byte(out.String()), &got); err != nil {
				t.Fatalf("%v: %s", err, &messages)
			}
			for want := range strings.FieldsSeq(want) {
				key := "cost"
				if before, after, ok := strings.Cut(want, "="); ok {
					key, want = before, after
				}
				value := strings.Trim(string(got[key]), `"`)
				if list := []json.RawMessage{}; json.Unmarshal(got[key], &list) == nil {
					value = strconv.Itoa(len(list))
				}
				if value != want {
					t.Errorf("the %s is %s, want %s", key, got[key], want)
				}
			}
			if file != "weight_sum_past_64_bits.txt" && string(got["status"]) != `"optimal"` { // that one is rounded
				t.Errorf("the status is %s", got["status"])
			}
		})
	}
}

// The release read these files as other graphs. Its certificates verify with the flags that the changelog names.
func TestCertificatesOfEarlierReadings(t *testing.T) {
	t.Chdir("testdata/reading")
	for name, arguments := range map[string]string{
		"kin":    "kinship_pairs.kin0 --ends IID1,IID2 --where KINSHIP>=0.0884 --objective set --format edgelist",
		"sim":    "similarity_all_pairs.csv --ends genome1,genome2 --where ani>0.95 --loops force",
		"atoms":  "atom_positions.csv --format edgelist",
		"short":  "short_table_with_header.csv --format edgelist",
		"hash":   "names_that_begin_with_a_hash.edgelist --format edgelist",
		"konect": "cut_short.konect --format edgelist",
		"cost":   "weights_named_cost.graphml --weight-column none",
		"clique": "self_loop_forces_heavy_vertex.txt --objective clique --loops force",
		"d":      "distances_upper_triangle_zero_filled.csv --format matrix --where value<1e300",
	} {
		verdict, _ := command(t, 0, "", append(append([]string{"verify"}, strings.Fields(arguments)...), "stored/"+name+".cert")...)
		if !strings.HasSuffix(verdict, "optimal\n") {
			t.Errorf("%s: got %q", name, verdict)
		}
	}
}
