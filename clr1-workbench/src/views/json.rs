//! Writes a JSON object a key at a time, since a value may be too large to keep in memory.

use std::io::{self, Write};

use serde_json::Value;

pub struct Object<'a> {
    out: &'a mut dyn Write,
    is_empty: bool,
}

impl<'a> Object<'a> {
    pub(super) fn open(out: &'a mut dyn Write) -> io::Result<Self> {
        write!(out, "{{")?;
        Ok(Object { out, is_empty: true })
    }

    /// Writes a key that needs no escapes, and gives the place for its value.
    pub(super) fn key(&mut self, key: &str) -> io::Result<&mut dyn Write> {
        if !self.is_empty {
            write!(self.out, ",")?;
        }
        self.is_empty = false;
        write!(self.out, "\"{key}\":")?;
        Ok(self.out)
    }

    pub(super) fn field(&mut self, key: &str, value: impl Into<Value>) -> io::Result<()> {
        write!(self.key(key)?, "{}", value.into())
    }

    pub(super) fn list(
        &mut self,
        key: &str,
        values: impl Iterator<Item = Value>,
    ) -> io::Result<()> {
        let out = self.key(key)?;
        write!(out, "[")?;
        for (index, value) in values.enumerate() {
            let separator = if index == 0 { "" } else { "," };
            write!(out, "{separator}{value}")?;
        }
        write!(out, "]")
    }

    pub(super) fn close(self) -> io::Result<()> {
        writeln!(self.out, "}}")
    }
}
