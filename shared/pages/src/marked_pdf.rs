//! A PDF whose every page is one marked picture, so that there is no layer to peel off.
//!
//! It is written by hand because the PDF libraries build a whole file in memory, and this one goes out a page at a time.

use crate::{Damaged, Mark, Page};

/// The catalogue and the list of pages come first, and each page then has a picture, its drawing and the page itself.
const OBJECTS_BEFORE_PAGES: usize = 2;
const OBJECTS_PER_PAGE: usize = 3;

pub struct MarkedPdf {
    mark: Mark,
    /// Where each object starts.
    offsets: Vec<usize>,
    written: usize,
}

impl MarkedPdf {
    /// Also returns the file's first bytes. Exactly `page_count` pages must follow.
    pub fn begin(mark: Mark, page_count: u32) -> (Self, Vec<u8>) {
        let mut bytes = b"%PDF-1.4\n%\xff\xff\xff\xff\n".to_vec();
        let mut pdf = Self { mark, offsets: Vec::new(), written: bytes.len() };
        let pages = (1..=page_count as usize)
            .map(|page| format!("{} 0 R ", OBJECTS_BEFORE_PAGES + page * OBJECTS_PER_PAGE));
        bytes.extend(pdf.object("/Type /Catalog /Pages 2 0 R", None));
        bytes.extend(
            pdf.object(
                &format!("/Type /Pages /Count {page_count} /Kids [{}]", String::from_iter(pages)),
                None,
            ),
        );
        (pdf, bytes)
    }

    pub fn page(&mut self, page: &Page) -> Result<Vec<u8>, Damaged> {
        let (raster, (width, height), picture) =
            (self.mark.drawn_on(page)?, page.points, self.offsets.len() + 1);
        let colours = if raster.is_grey { "DeviceGray" } else { "DeviceRGB" };
        let of_picture = format!(
            "/Type /XObject /Subtype /Image /Width {} /Height {} /ColorSpace /{colours} /BitsPerComponent 8 /Filter /DCTDecode",
            raster.width, raster.height
        );
        let of_page = format!(
            "/Type /Page /Parent 2 0 R /MediaBox [0 0 {width} {height}] /Resources << /XObject << /P {picture} 0 R >> >> /Contents {} 0 R",
            picture + 1
        );
        let objects: [_; OBJECTS_PER_PAGE] = [
            self.object(&of_picture, Some(&raster.to_jpeg()?)),
            self.object("", Some(format!("{width} 0 0 {height} 0 0 cm /P Do").as_bytes())),
            self.object(&of_page, None),
        ];
        Ok(objects.concat())
    }

    /// The file's last bytes.
    pub fn end(self) -> Vec<u8> {
        let (size, table) = (
            self.offsets.len() + 1,
            String::from_iter(self.offsets.iter().map(|at| format!("{at:010} 00000 n \n"))),
        );
        format!("xref\n0 {size}\n0000000000 65535 f \n{table}trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{}\n%%EOF\n", self.written).into()
    }

    fn object(&mut self, entries: &str, stream: Option<&[u8]>) -> Vec<u8> {
        self.offsets.push(self.written);
        let head = format!("{} 0 obj\n<< {entries} ", self.offsets.len());
        let bytes = match stream {
            Some(data) => [
                format!("{head}/Length {} >>\nstream\n", data.len()).as_bytes(),
                data,
                b"\nendstream\nendobj\n",
            ]
            .concat(),
            None => format!("{head}>>\nendobj\n").into(),
        };
        self.written += bytes.len();
        bytes
    }
}
