package configs

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"example.com/shengci/internal/format/charset"
)

//go:embed default.toml presets tables
var files embed.FS

// Default returns the default settings.
func Default() Config {
	var config Config
	text, _ := Text("")
	if err := config.apply([]byte(text)); err != nil {
		panic(err) // the file is embedded and tested
	}
	return config
}

// Text returns the commented TOML of a preset, or of the defaults for "".
func Text(preset string) (string, error) {
	name := "default.toml"
	if preset != "" {
		name = "presets/" + preset + ".toml"
	}
	text, err := files.ReadFile(name)
	if err != nil {
		return "", fmt.Errorf("unknown preset %q: the only one is paper", preset)
	}
	return string(text), nil
}

// Load returns the defaults as changed by a TOML file. A preset's name, such as
// "paper", serves as a path when no file has it.
func Load(path string) (Config, error) {
	text, err := os.ReadFile(path)
	if preset, presetErr := Text(path); errors.Is(err, fs.ErrNotExist) && presetErr == nil {
		text, err = []byte(preset), nil
	}
	if err != nil {
		return Config{}, fmt.Errorf("reading settings: %w", err)
	}
	config := Default()
	// Windows editors save settings as they do any text: with a byte-order mark, or as GBK.
	if text, err = io.ReadAll(charset.NewReader(bytes.NewReader(text), charset.Encoding{})); err == nil {
		err = config.apply(text)
	}
	if err == nil {
		err = config.Check()
	}
	if err != nil {
		return Config{}, fmt.Errorf("%s: %w", path, err)
	}
	for i, name := range config.Lexicons {
		if name != "builtin" && name != "none" && !filepath.IsAbs(name) {
			config.Lexicons[i] = filepath.Join(filepath.Dir(path), name)
		}
	}
	return config, nil
}

func (c *Config) apply(text []byte) error {
	err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(c)
	var unknown *toml.StrictMissingError
	var malformed *toml.DecodeError
	switch {
	case errors.As(err, &unknown):
		line, _ := unknown.Errors[0].Position()
		return fmt.Errorf("line %d: unknown setting %q; `shengci config` lists them",
			line, strings.Join(unknown.Errors[0].Key(), "."))
	case errors.As(err, &malformed):
		line, _ := malformed.Position()
		lines := slices.Collect(strings.Lines(string(text) + "\n"))[:line]
		return fmt.Errorf("line %d (%.60s): %s", line, strings.TrimSpace(lines[line-1]), advise(lines, malformed))
	}
	return err
}
