//! Builds the Rust crate's `Region` from a Shapefile's polygons, and writes its Rook pairs as CSV.
//! It prints the seconds that the build alone took.
use std::{env, error::Error, fmt::Write, fs, time::Instant};

use geograph::{Region, UnitId};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().collect();
    let [_, map, output] = arguments.as_slice() else {
        return Err("usage: crate-peer MAP.shp PAIRS.csv".into());
    };
    let mut shapes: Vec<geo::MultiPolygon<f64>> = Vec::new();
    for polygon in shapefile::read_shapes_as::<_, shapefile::Polygon>(map)? {
        shapes.push(polygon.try_into()?);
    }
    // The crate needs counter-clockwise shells, and a Shapefile's are clockwise.
    for shape in &mut shapes {
        *shape = geo::Orient::orient(shape, geo::orient::Direction::Default);
    }

    let start = Instant::now();
    let region = Region::new(shapes, None).map_err(|error| format!("{error:?}"))?;
    println!("{}", start.elapsed().as_secs_f64());

    // The map's ids count from 1.
    let mut pairs = String::from("a,b\n");
    for unit in 0..region.num_units() as u32 {
        for other in region.neighbors(UnitId(unit)) {
            writeln!(pairs, "{},{}", unit + 1, other.0 + 1)?;
        }
    }
    Ok(fs::write(output, pairs)?)
}
