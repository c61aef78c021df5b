package scan

import (
	"cmp"
	"io"
	"runtime"

	"example.com/shengci/configs"
	"example.com/shengci/segment"
)

// Setup is what follows from the settings, and how to reach the user.
type Setup struct {
	Config     configs.Config
	Segmenting segment.Options
	Memory     Budget
	// ReadsLittle says that the scans leave too little garbage to be worth collecting.
	ReadsLittle bool
	// Scratch is the folder for what does not fit in memory.
	Scratch  string
	Stdin    io.Reader
	Progress func(stage string, done, total int64)
	// Warn is nil in a task, whose warnings go back with its census.
	Warn func(string)
}

// NewSetup checks the settings. PlanMemory must follow before any scan.
func NewSetup(config configs.Config, scratch string) (s *Setup, err error) {
	if err := config.Check(); err != nil {
		return nil, err
	}
	config.Workers = cmp.Or(config.Workers, runtime.GOMAXPROCS(0))
	s = &Setup{Config: config, Scratch: scratch, Progress: func(string, int64, int64) {}}
	s.Segmenting, err = segment.OptionsFrom(config)
	return s, err
}
