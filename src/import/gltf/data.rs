//! glTF's buffers, views and accessors. The `gltf` crate's own readers trust the file's lengths and
//! panic on false ones, so the bytes are read here, after every length has been checked.

use crate::import::files::{Files, Source};
use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use gltf::json::Root;
use gltf::json::accessor::ComponentType;
use gltf::json::validation::{Checked, USize64};
use percent_encoding::percent_decode_str;

pub fn item<'a, T>(list: &'a [T], index: usize, what: &str) -> Result<&'a T, String> {
    list.get(index).ok_or_else(|| format!("it refers to {what} {index}, but has only {}", list.len()))
}

/// The bytes of a `data:` URI; `None` for any other.
pub fn embedded(uri: &str) -> Option<Result<Vec<u8>, String>> {
    let (kind, content) = uri.strip_prefix("data:")?.split_once(',')?;
    if !kind.ends_with(";base64") {
        return Some(Ok(percent_decode_str(content).collect()));
    }
    let config = GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent);
    let bytes = GeneralPurpose::new(&base64::alphabet::STANDARD, config).decode(content);
    Some(bytes.map_err(|_| "its embedded data is not valid base64".into()))
}

/// A URI as written, and with its percent signs decoded. Exporters do not all encode them.
pub fn paths(uri: &str) -> [String; 2] {
    [uri.into(), percent_decode_str(uri).decode_utf8_lossy().into()]
}

pub struct Data<'a> {
    pub root: &'a Root,
    buffers: Vec<Vec<u8>>,
}

impl<'a> Data<'a> {
    pub async fn load(
        root: &'a Root,
        mut binary: Option<Vec<u8>>,
        files: &mut Files<'_, impl Source>,
    ) -> Result<Self, String> {
        let (mut buffers, mut missing, mut total) = (Vec::<Vec<u8>>::new(), Vec::new(), 0);
        for buffer in &root.buffers {
            let Some(uri) = &buffer.uri else {
                buffers.push(binary.take().unwrap_or_default());
                continue;
            };
            if let Some(bytes) = embedded(uri) {
                buffers.push(bytes?);
            } else if let Some(index) = paths(uri).iter().find_map(|path| files.find(path)) {
                let name = files.list[index].name().to_string();
                buffers.push(
                    files
                        .read(index)
                        .await
                        .map_err(|cause| format!("its buffer {name} cannot be used: {cause}"))?,
                );
            } else {
                missing.push(files.miss(&paths(uri)[1]));
            }
            total += buffers.last().map_or(0, |buffer| buffer.len() as u64);
            if total > 1 << 30 {
                return Err("its buffers come to more than a gigabyte".into());
            }
        }
        missing.first().map_or(Ok(Self { root, buffers }), |words| Err(format!("its buffer {words}")))
    }

    pub fn view(&self, index: usize) -> Result<&[u8], String> {
        let view = item(&self.root.buffer_views, index, "buffer view")?;
        let buffer = item(&self.buffers, view.buffer.value(), "buffer")?;
        part(buffer, view.byte_offset, view.byte_length.0).ok_or_else(|| {
            format!("buffer view {index} runs past the end of its buffer, which may be cut short")
        })
    }

    pub fn accessor(&self, index: usize) -> Result<Accessor<'_>, String> {
        let accessor = item(&self.root.accessors, index, "accessor")?;
        let (Checked::Valid(component), Checked::Valid(shape)) = (accessor.component_type, accessor.type_)
        else {
            return Err(format!("accessor {index} has a type that glTF does not know"));
        };
        let array = |view: usize, offset, count: u64, component: ComponentType, width: usize| {
            let (bytes, size) = (self.view(view)?, component.size() * width);
            let stride = self.root.buffer_views[view].byte_stride.map_or(0, |stride| stride.0).max(size);
            let length = count.checked_sub(1).map_or(0, |before_last| {
                before_last.saturating_mul(stride as u64).saturating_add(size as u64)
            });
            let bytes = part(bytes, offset, length)
                .ok_or_else(|| format!("accessor {index} runs past the end of its buffer view"))?;
            Ok::<_, String>(Array { bytes, stride, component, width: width.min(4) })
        };
        let (count, width) = (accessor.count.0, shape.multiplicity());
        let dense = accessor
            .buffer_view
            .map(|view| array(view.value(), accessor.byte_offset, count, component.0, width))
            .transpose()?;
        let mut sparse = None;
        if let Some(given) = &accessor.sparse {
            let Checked::Valid(index_type) = given.indices.component_type else {
                return Err(format!("accessor {index} has a type that glTF does not know"));
            };
            let places = array(
                given.indices.buffer_view.value(),
                Some(given.indices.byte_offset),
                given.count.0,
                index_type.0,
                1,
            )?;
            let values = array(
                given.values.buffer_view.value(),
                Some(given.values.byte_offset),
                given.count.0,
                component.0,
                width,
            )?;
            sparse = Some((places, values, given.count.0 as usize));
        }
        Ok(Accessor {
            count: count.min(u32::MAX.into()) as usize,
            normalized: accessor.normalized,
            dense,
            sparse,
        })
    }
}

fn part(bytes: &[u8], offset: Option<USize64>, length: u64) -> Option<&[u8]> {
    bytes
        .get(usize::try_from(offset.map_or(0, |offset| offset.0)).ok()?..)?
        .get(..usize::try_from(length).ok()?)
}

struct Array<'a> {
    bytes: &'a [u8],
    stride: usize,
    component: ComponentType,
    width: usize,
}

impl Array<'_> {
    fn get(&self, i: usize, normalized: bool) -> [f64; 4] {
        let (size, mut element) = (self.component.size(), [0.0; 4]);
        for (value, bytes) in
            element.iter_mut().zip(self.bytes[i * self.stride..].chunks(size)).take(self.width)
        {
            use bytemuck::pod_read_unaligned as read;
            let (number, top) = match self.component {
                ComponentType::I8 => (read::<i8>(bytes).into(), 127.0),
                ComponentType::U8 => (read::<u8>(bytes).into(), 255.0),
                ComponentType::I16 => (read::<i16>(bytes).into(), 32767.0),
                ComponentType::U16 => (read::<u16>(bytes).into(), 65535.0),
                ComponentType::U32 => (read::<u32>(bytes).into(), 1.0),
                ComponentType::F32 => (f64::from(read::<f32>(bytes)), 1.0),
            };
            *value = if normalized && top > 1.0 { (number / top).max(-1.0) } else { number };
        }
        element
    }
}

pub struct Accessor<'a> {
    pub count: usize,
    normalized: bool,
    /// With none, all is zero.
    dense: Option<Array<'a>>,
    /// Elements that replace some of those: their places in rising order, their values, and how many.
    sparse: Option<(Array<'a>, Array<'a>, usize)>,
}

impl Accessor<'_> {
    /// `i` must be less than `count`.
    pub fn get(&self, i: usize) -> [f64; 4] {
        if let Some((places, values, count)) = &self.sparse {
            let (mut low, mut high) = (0, *count);
            while low < high {
                let middle = low.midpoint(high);
                match (places.get(middle, false)[0] as usize).cmp(&i) {
                    std::cmp::Ordering::Less => low = middle + 1,
                    std::cmp::Ordering::Equal => return values.get(middle, self.normalized),
                    std::cmp::Ordering::Greater => high = middle,
                }
            }
        }
        self.dense.as_ref().map_or([0.0; 4], |dense| dense.get(i, self.normalized))
    }
}
