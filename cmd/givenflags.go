package cmd

import (
	"path/filepath"

	"github.com/spf13/pflag"
)

// given lists the reading flags that differ from their defaults, as "name" or "name=value", for a
// certificate to record. A file goes by its base name, as certificates are passed on to others.
func (f *readFlags) given() (flags []string) {
	cmd, bound := readingCommand()
	*bound = *f
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		value := flag.Value.String()
		list, isList := flag.Value.(pflag.SliceValue)
		switch {
		case value == flag.DefValue, flag.Name == "objective":
		case isList:
			for _, value := range list.GetSlice() {
				flags = append(flags, flag.Name+"="+value)
			}
		case value == flag.NoOptDefVal:
			flags = append(flags, flag.Name)
		case namesFile(flag):
			flags = append(flags, flag.Name+"="+filepath.Base(value))
		default:
			flags = append(flags, flag.Name+"="+value)
		}
	})
	return flags
}
