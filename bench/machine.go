package bench

import (
	"os"
	"runtime"
	"strings"
)

// Machine describes where a run took place.
type Machine struct {
	Host   string `json:"host"`
	System string `json:"system"` // such as linux/amd64
	CPU    string `json:"cpu"`    // the model, where Linux tells it
	Cores  int    `json:"cores"`
}

// ThisMachine describes the one that the program runs on. It leaves empty what it cannot find out.
func ThisMachine() Machine {
	m := Machine{System: runtime.GOOS + "/" + runtime.GOARCH, Cores: runtime.NumCPU()}
	m.Host, _ = os.Hostname()
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if name, value, _ := strings.Cut(line, ":"); strings.TrimSpace(name) == "model name" {
			m.CPU = strings.TrimSpace(value)
			break
		}
	}
	return m
}
