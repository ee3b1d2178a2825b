package paper

import "path/filepath"

// Reference names the campaign that the repository holds, with all that is made from it.
const Reference = "reference"

// Folders says where the output of a campaign goes.
type Folders struct{ Tables, Figures, Paper string }

// FoldersOf returns the folders named generated under a checkout or output
// folder. The reference campaign has a subfolder in each, so that no other
// campaign overwrites what is committed.
func FoldersOf(root, campaign string) Folders {
	generated := "generated"
	if campaign == Reference {
		generated = filepath.Join(generated, Reference)
	}
	return Folders{filepath.Join(root, "tables", generated), filepath.Join(root, "figures", generated), filepath.Join(root, "paper", generated)}
}

// link returns the way from the report to another folder under the same root.
func (f Folders) link(folder string) string {
	relative, err := filepath.Rel(f.Paper, folder)
	if err != nil {
		relative = folder
	}
	return filepath.ToSlash(relative)
}
