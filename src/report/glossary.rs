//! What each scenario key means. The message for `pool.size` is `key-pool--size`.

use crate::messages::{Language, Message};

fn own_meaning(key: &str, lang: Language) -> Option<String> {
    lang.try_to_say(&Message::new(format!("key-{}", key.replace('.', "--"))))
}

pub fn explains(key: &str) -> bool {
    own_meaning(key, Language::English).is_some()
}

/// The meaning of the key, or of the nearest table above it that has one.
pub fn meaning(key: &str, lang: Language) -> String {
    match (own_meaning(key, lang), key.rsplit_once('.')) {
        (Some(meaning), _) => meaning,
        (None, Some((above, _))) => meaning(above, lang),
        (None, None) => String::new(),
    }
}
