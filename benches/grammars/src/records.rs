//! The patterns whose named groups are parsed into fields.

pub struct Record {
    pub name: &'static str,
    pub regex: &'static str,
    /// Each group's name and its field's type, in the pattern's order. There are no other groups.
    pub fields: &'static [(&'static str, &'static str)],
}

const TEXT: &str = "&'s str";
const DATE: &[(&str, &str)] = &[("year", "u16"), ("month", "u8"), ("day", "u8")];
const LOG: &[(&str, &str)] = &[
    ("ip", TEXT),
    ("user", TEXT),
    ("time", TEXT),
    ("method", TEXT),
    ("path", TEXT),
    ("status", "u16"),
    ("size", "Option<u64>"),
    ("referer", TEXT),
    ("agent", TEXT),
];

/// Unicode classes change which of its engines `regex` uses, so dates and logs come in both forms.
pub const RECORDS: [Record; 5] = [
    Record {
        name: "ymd",
        regex: "(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})",
        fields: DATE,
    },
    Record {
        name: "ymd_unicode",
        regex: r"(?<year>\d{4})-(?<month>\d{2})-(?<day>\d{2})",
        fields: DATE,
    },
    Record {
        name: "log",
        regex: r#"(?<ip>[^ ]+) [^ ]+ (?<user>[^ ]+) \[(?<time>[^\]]+)\] "(?<method>[A-Z]+) (?<path>[^ ]+) HTTP/[0-9.]+" (?<status>[0-9]{3}) (?:(?<size>[0-9]+)|-) "(?<referer>[^"]*)" "(?<agent>[^"]*)""#,
        fields: LOG,
    },
    Record {
        name: "log_unicode",
        regex: r#"(?<ip>\S+) \S+ (?<user>\S+) \[(?<time>[^\]]+)\] "(?<method>\w+) (?<path>\S+) HTTP/[\d.]+" (?<status>\d{3}) (?:(?<size>\d+)|-) "(?<referer>[^"]*)" "(?<agent>[^"]*)""#,
        fields: LOG,
    },
    Record {
        name: "ambiguous",
        regex: "(?<stem>.+)_(?<tail>.+)",
        fields: &[("stem", TEXT), ("tail", TEXT)],
    },
];
