//! `Mismatch::kind`.

use recognizer::{MismatchKind, Recognizer};

#[derive(Recognizer, Debug, PartialEq)]
#[recognizer(from_str, utf8 = false)]
#[regex("v(?<major>[0-9]+)")]
struct Version {
    major: u8,
}

#[test]
fn each_way_to_go_wrong_has_its_kind() {
    for (text, kind, offset) in [
        ("v1é".as_bytes(), MismatchKind::UnexpectedChar('é'), 2),
        (b"v1\xC3", MismatchKind::UnexpectedByte(0xC3), 2),
        (b"v", MismatchKind::UnexpectedEnd, 1),
        (b"v256", MismatchKind::InvalidValue, 1),
    ] {
        let error = Version::try_from(text).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset));
    }
}
