//! A region's values as JSON. Scripts depend on these keys.

use serde::{Serialize, Serializer};

use super::{Generator, Palette, Region, Robot, Type, Value};
use crate::source::Diagnostic;

/// What `world --json` prints.
#[derive(Serialize)]
pub struct Rows<'a> {
    r#type: Type,
    #[serde(flatten)]
    region: Region,
    rows: Vec<Vec<JsonValue<'a>>>,
}

impl Generator {
    /// The values of `region`, row by row.
    pub fn rows(&self, region: Region) -> Result<Rows<'_>, Diagnostic> {
        let patch = self.whole_patch(region)?;
        let mut values = patch.values().flatten().map(|value| JsonValue(value, self.palette()));
        let rows =
            (0..region.height).map(|_| values.by_ref().take(region.width as usize).collect());
        Ok(Rows { r#type: self.value_type(), region, rows: rows.collect() })
    }
}

struct JsonValue<'a>(Value, &'a Palette);

impl Serialize for JsonValue<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Cell<'a> {
            terrain: Option<&'a str>,
            entity: Option<&'a str>,
            robots: Vec<&'a str>,
        }
        let name = |id| self.1.entry(id).name.as_str();
        match self.0 {
            Value::Bool(truth) => truth.serialize(serializer),
            Value::Int(number) => number.serialize(serializer),
            Value::Float(number) if number.is_finite() => number.serialize(serializer),
            Value::Float(number) => number.to_string().to_lowercase().serialize(serializer),
            Value::Cell(cell) => {
                let robots = cell.robots().map(Robot::name).collect();
                Cell { terrain: cell.terrain().map(name), entity: cell.entity().map(name), robots }
                    .serialize(serializer)
            }
        }
    }
}
