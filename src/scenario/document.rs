//! Opening a scenario with its bases and settings, for a study to read.

use std::path::Path;

use serde_json::Value as Json;

use super::context::Context;
use super::key::{Key, suggest};
use super::tree::ScenarioSource;
use super::{Gathered, Node, built_in, inherited, ranges};
use crate::error::{Result, refuse};
use crate::input::{Files, Input, text};
use crate::limits;
use crate::messages::msg;
use crate::store::RecordedKey;

const VERSION: i64 = 1;
/// The name of a scenario that has no file.
const UNNAMED: &str = "scenario";

/// A file wins over a built-in scenario of the same name.
fn open(context: &Context, path: &Path, name: &str, depth: usize) -> Result<Node> {
    let (text, source) = if context.files.exists(path) {
        let bytes = context.files.read(path, limits::SCENARIO_BYTES)?;
        let (text, _) = text::decode(bytes, None).map_err(|error| error.within(path.display()))?;
        context.gathered.borrow_mut().scenario_files.push(path.into());
        (
            text,
            ScenarioSource {
                name: path.display().to_string(),
                folder: path.parent().unwrap_or(path).into(),
                is_built_in: false,
            },
        )
    } else if let Some((name, text)) = built_in::find(name) {
        (text.into(), ScenarioSource { is_built_in: true, ..ScenarioSource::named(name) })
    } else {
        context.files.check_allowed(path)?;
        let nearest = suggest(name, &built_in::ALL.map(|scenario| scenario.0));
        return refuse(msg!("scenario-not-found", path, nearest));
    };
    let node = Node::parse(&text, source)?;
    over_its_base(context, node, depth)
}

fn over_its_base(context: &Context, node: Node, depth: usize) -> Result<Node> {
    let Some(base) = Key::root(context, &node).get("base").given() else { return Ok(node) };
    if depth == 8 {
        return base.fault(msg!("scenario-base-too-deep"));
    }
    let opened = base.blame(open(context, &base.file()?, base.text()?, depth + 1))?;
    Ok(node.over(opened))
}

/// Reads `node` with `read`, gathering defaults and notes in `context`.
pub fn resolve<T>(
    context: &Context,
    node: &Node,
    read: impl FnOnce(&Key) -> Result<T>,
) -> Result<T> {
    context.record(&[], node.to_json());
    read(&Key::root(context, node))
}

/// What a study made of a scenario, and what was gathered on the way.
pub struct Loaded<T> {
    pub name: String,
    pub value: T,
    pub gathered: Gathered,
}

fn check_version(root: &Key) -> Result<()> {
    let version: i64 = root.get("version").whole_or(VERSION, 1..=i64::MAX)?;
    if version > VERSION {
        return root.get("version").fault(msg!(
            "scenario-later-version",
            version,
            latest = VERSION
        ));
    }
    Ok(())
}

fn read_whole<T>(root: &Key, read: impl FnOnce(&Key) -> Result<T>) -> Result<T> {
    check_version(root)?;
    root.check_lists()?;
    root.get("description").label()?;
    root.get("vary").items().iter().try_for_each(|item| item.text().map(drop))?;
    let ranges = ranges::read(&root.get("ranges"))?;
    let value = read(root)?;
    let gathered = &mut *root.context.gathered.borrow_mut();
    gathered.resolved.as_object_mut().map(|keys| keys.shift_remove("ranges"));
    (gathered.ranges, gathered.are_runs_users) = (ranges, root.get("runs").is_users());
    Ok(value)
}

/// Hands a scenario's text to `read`. Paths in it start from the working folder.
pub fn parse<T>(text: &str, read: impl FnOnce(&Key) -> Result<T>) -> Result<Loaded<T>> {
    let context = Context::new(Files::default());
    // Text read from a file may begin with a byte-order mark.
    let text = text.trim_start_matches('\u{feff}');
    let node = Node::parse(text, ScenarioSource::named(UNNAMED))?;
    let mut node = over_its_base(&context, node, 0)?;
    inherited::give_way(&mut node);
    let value = resolve(&context, &node, |root| read_whole(root, read))?;
    Ok(Loaded { name: UNNAMED.into(), value, gathered: context.gathered.into_inner() })
}

/// A scenario that is one TOML table in braces. Paths in it start from the working folder.
fn inline(context: &Context, table: &str) -> Result<Node> {
    let source = ScenarioSource::named(UNNAMED);
    let document = Node::parse(&format!("{UNNAMED} = {table}"), source)?;
    over_its_base(context, document.get(UNNAMED).unwrap_or(&document).clone(), 0)
}

/// Opens a file, a built-in scenario or one in braces, applies each `KEY=VALUE`, and hands it to `read`.
pub fn load<T>(
    files: Files,
    source: &str,
    settings: &[impl AsRef<str>],
    read: impl FnOnce(&Key) -> Result<T>,
) -> Result<Loaded<T>> {
    load_as_recorded(files, source, settings, &[], read)
}

/// Each built-in scenario by name, with its bases worked in and no defaults.
pub fn built_ins() -> impl Iterator<Item = (&'static str, Gathered)> {
    let keys = |name| load(Files::holding(&[]), name, &[""; 0], |_| Ok(())).ok();
    built_in::ALL.into_iter().filter_map(move |(name, _)| Some((name, keys(name)?.gathered)))
}

/// As [`load`], where the `recorded` keys take the place of built-in values and defaults.
pub fn load_as_recorded<T>(
    files: Files,
    source: &str,
    settings: &[impl AsRef<str>],
    recorded: &[RecordedKey],
    read: impl FnOnce(&Key) -> Result<T>,
) -> Result<Loaded<T>> {
    let _span = tracing::info_span!("scenario", source).entered();
    let context = Context::new(files);
    let path = Path::new(source);
    let is_inline = source.starts_with('{') && !context.files.exists(path);
    let mut node =
        if is_inline { inline(&context, source)? } else { open(&context, path, source, 0)? };
    settings.iter().try_for_each(|setting| node.set(setting.as_ref()))?;
    inherited::give_way(&mut node);
    if let Some(base) = node.get("base").filter(|base| base.origin.line.is_none()) {
        return refuse(msg!("scenario-base-in-flag", origin = base.origin.message()));
    }
    let kept: Vec<String> = recorded
        .iter()
        .filter(|key| inherited::restore(&mut node, key))
        .map(|key| format!("`{}`", key.path.join(".")))
        .collect();
    if !kept.is_empty() {
        context.note(msg!("scenario-as-recorded", keys = kept.join(", ")));
    }
    let value = resolve(&context, &node, |root| read_whole(root, read))?;
    let name = match built_in::find(source) {
        _ if is_inline => UNNAMED.into(),
        Some((name, _)) if !context.files.exists(path) => name.into(),
        _ => path.file_stem().unwrap_or_default().to_string_lossy().into(),
    };
    Ok(Loaded { name, value, gathered: context.gathered.into_inner() })
}

/// Reads the scenario that `name`, under `key`, names, changed by the settings in its `set`.
pub fn nested<T>(key: &Key, name: &Key, read: impl FnOnce(&Key) -> Result<T>) -> Result<T> {
    let context = Context::new(key.context.files.clone());
    let mut node = name.blame(open(&context, &name.file()?, name.text()?, 0))?;
    for setting in key.get("set").items() {
        setting.blame(node.set(setting.text()?))?;
    }
    inherited::give_way(&mut node);
    let value = name.blame(resolve(&context, &node, |root| read_whole(root, read)))?;
    let Gathered { resolved, defaults, inputs, notes, scenario_files, .. } =
        context.gathered.into_inner();
    key.context.record(&key.get("scenario").path, resolved);
    notes.into_iter().for_each(|note| key.context.note(note));
    let mut outer = key.context.gathered.borrow_mut();
    let renamed =
        |input: Input| Input { key: format!("{}.scenario.{}", key.name(), input.key), ..input };
    outer.inputs.extend(inputs.into_iter().map(renamed));
    outer.defaults.extend(defaults.iter().map(|own| format!("{}.scenario.{own}", key.name())));
    outer.scenario_files.extend(scenario_files);
    Ok(value)
}

/// Reads the scenario at `root` again, with the keys under `changes` in place of its own.
pub fn changed<T>(root: &Key, changes: &Key, read: impl FnOnce(&Key) -> Result<T>) -> Result<T> {
    let Some((mut node, new)) = root.node.cloned().zip(changes.node) else { return read(root) };
    node.change(new);
    inherited::give_way(&mut node);
    let context = Context::new(root.context.files.clone());
    let value = resolve(&context, &node, read)?;
    let Gathered { inputs, notes, .. } = context.gathered.into_inner();
    notes.into_iter().for_each(|note| root.context.note(note));
    let known = &mut root.context.gathered.borrow_mut().inputs;
    for input in inputs {
        if !known.contains(&input) {
            known.push(Input { key: format!("{}.{}", changes.name(), input.key), ..input });
        }
    }
    Ok(value)
}

/// Reads a scenario as a manifest holds it.
pub fn stored<T>(scenario: &Json, read: impl FnOnce(&Key) -> Result<T>) -> Result<T> {
    let node = Node::from_json(scenario, &Node::from_flag("{}", "manifest.json".into()).origin);
    resolve(&Context::new(Files::default()), &node, read)
}
