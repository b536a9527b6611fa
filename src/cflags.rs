//! Parses `--cflags`, the flags with which the user's C code is compiled.
//!
//! Each flag is either supported, or known to have no effect that a program can observe, or an
//! error.

use std::path::PathBuf;

#[derive(Clone, Debug, Default)]
#[cfg_attr(not(feature = "port"), allow(dead_code))]
pub struct CFlags {
    /// From `-iquote`, for `#include "name"` alone.
    pub quoted_folders: Vec<PathBuf>,
    /// From `-I` and `-isystem`.
    pub folders: Vec<PathBuf>,
    /// What `-D`, `-U` and `-std` stand for, as lines of C.
    pub definitions: String,
    /// From `-include`.
    pub forced_headers: Vec<PathBuf>,
    pub is_char_unsigned: bool,
    pub is_cpp: bool,
    /// The first flag that was wrong.
    pub fault: Option<String>,
}

/// The flags that take a value, either attached or as the next word.
const WITH_VALUE: &str = "-D -U -I -iquote -isystem -include -x -l -L -o -MF -MT -MQ";

/// The flags for warnings, optimisation, debugging and linking. One that ends in `*` is a prefix.
const WITHOUT_EFFECT: &str = "-O* -W* -g* -M* -march=* -mtune=* -fdiagnostics-* -fstack-* \
    -fno-stack-* -fsanitize=* -ffile-prefix-map=* -fdebug-prefix-map=* -fvisibility=* -flto* \
    -fcf-protection* -c -w -s -m64 -pedantic -pedantic-errors -pipe -pthread -static -rdynamic \
    -fPIC -fpic -fPIE -fpie -pie -no-pie -fcommon -fno-common -fwrapv -fpermissive -fexceptions \
    -fno-exceptions -fno-rtti -fno-builtin -fstrict-aliasing -fno-strict-aliasing \
    -fomit-frame-pointer -fno-omit-frame-pointer -ffunction-sections -fdata-sections";

impl CFlags {
    /// Adds the flags of a command line, which is split into words as a shell would split it.
    pub fn add(&mut self, line: &str) {
        let outcome = words(line).and_then(|words| {
            let mut words = words.into_iter();
            while let Some(word) = words.next() {
                self.add_flag(&word, &mut words)?;
            }
            Ok(())
        });
        self.fault = self.fault.take().or(outcome.err().map(|why| format!("`--cflags`: {why}")));
    }

    fn add_flag(
        &mut self,
        word: &str,
        rest: &mut impl Iterator<Item = String>,
    ) -> Result<(), String> {
        if let Some(flag) = WITH_VALUE.split(' ').find(|flag| word.starts_with(flag)) {
            let joined = Some(word[flag.len()..].to_owned()).filter(|value| !value.is_empty());
            let value = joined.or_else(|| rest.next());
            return self.add_value(flag, value.ok_or_else(|| format!("`{flag}` needs a value"))?);
        }
        let is_it =
            |known: &str| known.strip_suffix('*').map_or(word == known, |it| word.starts_with(it));
        match word {
            "-funsigned-char" | "-fno-signed-char" => self.is_char_unsigned = true,
            "-fsigned-char" | "-fno-unsigned-char" => self.is_char_unsigned = false,
            "-ansi" => return self.add_standard("c89"),
            _ if word.starts_with("-std=") => return self.add_standard(&word["-std=".len()..]),
            // These pass any flag on to the preprocessor.
            _ if word.starts_with("-Wp,") => {
                let mut passed = word.split(',').skip(1).map(str::to_owned);
                while let Some(flag) = passed.next() {
                    self.add_flag(&flag, &mut passed)?;
                }
            }
            _ if WITHOUT_EFFECT.split_whitespace().any(is_it) => {}
            _ if word.starts_with('-') => {
                return Err(format!("`{word}` is not supported; if it changes nothing, drop it"));
            }
            _ => return Err(format!("`{word}` is not a flag; name a file beside the grammar")),
        }
        Ok(())
    }

    fn add_value(&mut self, flag: &str, value: String) -> Result<(), String> {
        match flag {
            "-D" | "-U" => {
                let (name, body) = value.split_once('=').unwrap_or((&value, "1"));
                let bare = name.split('(').next().unwrap_or(name);
                if !crate::rust::is_identifier(bare) || value.contains('\n') {
                    return Err(format!("`{flag}{value}` does not name a macro"));
                }
                self.definitions += &match flag {
                    // The blank line ends a body that ends in a backslash.
                    "-D" => format!("#define {name} {body}\n\n"),
                    _ => format!("#undef {name}\n"),
                };
            }
            "-I" | "-isystem" => self.folders.push(value.into()),
            "-iquote" => self.quoted_folders.push(value.into()),
            "-include" => self.forced_headers.push(value.into()),
            "-x" if value == "c" || value == "c++" => self.is_cpp = value == "c++",
            "-x" => return Err(format!("the language `{value}` is not supported")),
            _ => {}
        }
        Ok(())
    }

    fn add_standard(&mut self, name: &str) -> Result<(), String> {
        let year = name.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        if name.starts_with('c') {
            self.definitions += "#define __STRICT_ANSI__ 1\n";
        }
        self.definitions += match year {
            _ if year.starts_with("++") => {
                self.is_cpp = true;
                ""
            }
            "89" | "90" => "#undef __STDC_VERSION__\n",
            "99" => "#define __STDC_VERSION__ 199901L\n",
            "11" => "#define __STDC_VERSION__ 201112L\n",
            "17" | "18" => "",
            "2x" | "23" => "#define __STDC_VERSION__ 202000L\n",
            _ => return Err(format!("the standard `{name}` is not known")),
        };
        Ok(())
    }
}

/// Splits a line at white space that is not quoted or escaped.
fn words(line: &str) -> Result<Vec<String>, String> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    let mut characters = line.chars().peekable();
    while let Some(character) = characters.next() {
        // Any other backslash stays, so that a path of Windows needs no doubling.
        let is_escapable = |next: &char| quote != Some('\'') && "\"'\\ ()".contains(*next);
        match character {
            '\\' => {
                word.get_or_insert_default().push(characters.next_if(is_escapable).unwrap_or('\\'))
            }
            _ if quote == Some(character) => quote = None,
            '"' | '\'' if quote.is_none() => {
                (quote, _) = (Some(character), word.get_or_insert_default())
            }
            _ if character.is_whitespace() && quote.is_none() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    quote.map_or(Ok(words), |quote| Err(format!("a `{quote}` is never closed")))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn flags(line: &str) -> CFlags {
        let mut flags = CFlags::default();
        flags.add(line);
        flags
    }

    #[test]
    fn flags_are_read_as_a_shell_and_gcc_read_them() {
        let read =
            flags(r#"-O2 -Wall -I gen -I'my headers' -DA -D B=\"x\ y\" '-DC(x)=x + 1' -UA -lm"#);
        assert_eq!(read.fault, None);
        assert_eq!(read.folders, ["gen", "my headers"].map(PathBuf::from));
        assert_eq!(
            read.definitions,
            "#define A 1\n\n#define B \"x y\"\n\n#define C(x) x + 1\n\n#undef A\n"
        );
    }

    #[test]
    fn a_flag_that_would_change_the_program_is_a_fault() {
        for line in
            ["-m32", "-fshort-enums", "-ffast-math", "-I", "-D=1", "'-DA", "calc.c", "-xada"]
        {
            assert!(flags(line).fault.is_some(), "{line}");
        }
    }
}
