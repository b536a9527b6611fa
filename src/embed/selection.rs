//! Selects the items to embed: those that the generated code refers to, and transitively all that
//! they refer to.

use fnv::FnvHashMap;

use super::Library;
use super::items::{self, ImplHead, Item, Shape};
use super::references::{self, Extent, Reference};
use super::skim;

pub struct Selection<'t> {
    /// The library's items in order.
    pub entries: Vec<Entry<'t>>,
    module: &'t str,
    pub exported: Vec<&'t str>,
    /// The entries that define each name. An import may be in several files.
    definitions: FnvHashMap<Reference<'t>, Vec<usize>>,
    /// The members that are referred to, each with the files of the library that do so.
    members: FnvHashMap<&'t str, Vec<usize>>,
    /// The selected entries whose own references have not been followed yet.
    unread: Vec<usize>,
}

pub struct Entry<'t> {
    pub item: Item<'t>,
    pub file: usize,
    pub is_selected: bool,
    /// The members of a trait or an inherent `impl`, which are read on first use.
    pub members: Option<Vec<Entry<'t>>>,
}

impl<'t> Selection<'t> {
    pub fn new(library: &Library<'t>) -> Selection<'t> {
        let mut selection = Selection {
            entries: Vec::new(),
            module: library.module,
            exported: library.exported_names(),
            definitions: FnvHashMap::default(),
            members: FnvHashMap::default(),
            unread: Vec::new(),
        };
        for (file, text) in library.files.iter().enumerate() {
            for item in items::read(items::split_heading(text).1) {
                selection.add(item, file);
            }
        }
        selection
    }

    fn add(&mut self, mut item: Item<'t>, file: usize) {
        // A call of a macro that implements a trait is treated like that `impl`.
        if let Shape::MacroCall(name) = item.shape
            && let Some(rules) = self.definitions.get(&Reference::Macro(name))
            && let rules = &self.entries[rules[0]].item
            && let Some(first) = rules.words_after("impl").first()
            && let head @ ImplHead { of_trait: Some(_), .. } =
                ImplHead::read(&rules.code()[first.start..])
        {
            item.shape = Shape::Impl(head);
        }
        for name in defined_by(&item) {
            self.definitions.entry(name).or_default().push(self.entries.len());
        }
        self.entries.push(Entry::new(item, file));
    }

    /// Notes a reference from a file of the library, or from outside it.
    pub fn refer(&mut self, reference: Reference<'t>, from: Option<usize>) {
        if let Reference::Member(name) = reference {
            let files = self.members.entry(name).or_default();
            files.extend(from.filter(|file| !files.contains(file)));
            return;
        }
        for &index in self.definitions.get(&reference).into_iter().flatten() {
            let entry = &mut self.entries[index];
            let is_macro = matches!(entry.item.shape, Shape::MacroRules(_) | Shape::MacroCall(_));
            if !entry.is_selected && (entry.item.is_public || is_macro || from == Some(entry.file))
            {
                entry.is_selected = true;
                self.unread.push(index);
            }
        }
    }

    pub fn defines_macro(&self, name: &str) -> bool {
        let mut indices = self.definitions.get(&Reference::Macro(name)).into_iter().flatten();
        indices.any(|&index| matches!(self.entries[index].item.shape, Shape::MacroRules(_)))
    }

    /// Selects everything that the references so far need, transitively.
    pub fn complete(&mut self) {
        let mut has_grown = true;
        while has_grown {
            while let Some(index) = self.unread.pop() {
                self.follow_item(index);
            }
            has_grown = false;
            for index in 0..self.entries.len() {
                has_grown |= self.select_unnamed(index);
            }
        }
    }

    fn follow_item(&mut self, index: usize) {
        let Entry { item, file, .. } = &self.entries[index];
        let (text, file) = (item.text, *file);
        let Shape::Enum(_) = item.shape else { return self.follow(text, file) };

        // The name of a variant is not a reference, even if a type has the same name.
        let (mut start, mut depth, mut begins_variant) = (0, 0, true);
        for token in skim::tokens_from(text, item.body.start) {
            depth += token.nesting();
            if depth == 0 && begins_variant && token.text.starts_with(char::is_alphabetic) {
                self.follow(&text[start..token.start], file);
                (start, begins_variant) = (token.end(), false);
            }
            begins_variant |= depth == 0 && token.text == ",";
        }
        self.follow(&text[start..], file);
    }

    fn follow(&mut self, code: &'t str, file: usize) {
        let modules = [self.module, "crate", "internal", "self", "super"];
        references::for_each(code, &modules, Extent::All, |reference, _| {
            self.refer(reference, Some(file))
        });
        references::captures(code).for_each(|name| self.refer(Reference::Item(name), Some(file)));
    }

    /// Selects what is needed of an entry that has no name to be referred to by, such as an `impl`.
    /// Returns whether anything was added.
    fn select_unnamed(&mut self, index: usize) -> bool {
        let entry = &self.entries[index];
        let wanted = match &entry.item.shape {
            Shape::Impl(ImplHead { of_trait: None, of_type, .. }) => {
                return self.is_present(of_type) && self.select_members(index, of_type);
            }
            _ if entry.is_selected => return false,
            Shape::Impl(ImplHead { of_trait: Some(of_trait), of_type, names }) => {
                if !names.iter().all(|name| name == of_trait || self.is_present(name)) {
                    return false;
                }
                match self.unselected_definition(of_trait) {
                    None => index,
                    // A method of `()` is only ever called through a bound, which names the trait.
                    Some(_) if of_type.is_empty() => return false,
                    Some(of_trait) if self.is_any_member_used(of_trait) => of_trait,
                    Some(_) => return false,
                }
            }
            Shape::Import(names) if names.contains(&"_") => index,
            Shape::ExternCrate => index,
            _ => return false,
        };
        self.entries[wanted].is_selected = true;
        self.unread.push(wanted);
        true
    }

    /// The entry that defines the name, if the library defines it and it is not selected.
    fn unselected_definition(&self, name: &'t str) -> Option<usize> {
        let index = self.definitions.get(&Reference::Item(name))?[0];
        let entry = &self.entries[index];
        (!entry.is_selected && !matches!(entry.item.shape, Shape::Import(_))).then_some(index)
    }

    fn is_present(&self, name: &'t str) -> bool {
        self.unselected_definition(name).is_none()
    }

    fn is_any_member_used(&mut self, of_trait: usize) -> bool {
        self.entries[of_trait].members().iter().any(|member| {
            matches!(member.item.shape, Shape::Named(name) if self.members.contains_key(name))
        })
    }

    /// Selects the used members of an inherent `impl`. Returns whether any were added.
    fn select_members(&mut self, index: usize, of_type: &'t str) -> bool {
        let (entry, mut texts) = (&mut self.entries[index], Vec::new());
        let (file, is_exported) = (entry.file, self.exported.contains(&of_type));
        for member in entry.members().iter_mut().filter(|member| !member.is_selected) {
            member.is_selected = match member.item.shape {
                Shape::Named(_) if is_exported && member.item.is_documented() => true,
                Shape::Named(name) if member.item.is_public => self.members.contains_key(name),
                Shape::Named(name) => {
                    self.members.get(name).is_some_and(|files| files.contains(&file))
                }
                Shape::Omitted => false,
                _ => true,
            };
            texts.extend(member.is_selected.then_some(member.item.text));
        }
        if !texts.is_empty() && !std::mem::replace(&mut entry.is_selected, true) {
            texts.push(&entry.item.text[..entry.item.body.start]);
        }
        texts.iter().for_each(|text| self.follow(text, file));
        !texts.is_empty()
    }
}

impl<'t> Entry<'t> {
    fn new(item: Item<'t>, file: usize) -> Entry<'t> {
        Entry { item, file, is_selected: false, members: None }
    }

    fn members(&mut self) -> &mut [Entry<'t>] {
        let (item, file) = (&self.item, self.file);
        let read = || item.members().into_iter().map(|member| Entry::new(member, file)).collect();
        self.members.get_or_insert_with(read)
    }
}

fn defined_by<'t>(item: &Item<'t>) -> Vec<Reference<'t>> {
    match item.shape {
        Shape::Named(name) | Shape::Enum(name) | Shape::Trait(name) => vec![Reference::Item(name)],
        Shape::MacroRules(name) => vec![Reference::Macro(name)],
        Shape::MacroCall("thread_local") => {
            item.words_after("static").iter().map(|name| Reference::Item(name.text)).collect()
        }
        // Any argument of the macro may be the name of an item that it defines.
        Shape::MacroCall(_) => {
            skim::tokens_from(item.code(), 0).map(|token| Reference::Item(token.text)).collect()
        }
        Shape::Import(ref names) => {
            names.iter().flat_map(|name| [Reference::Item(name), Reference::Macro(name)]).collect()
        }
        Shape::Impl(_) | Shape::ExternCrate | Shape::Omitted => Vec::new(),
    }
}
