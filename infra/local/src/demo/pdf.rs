//! Sets the demo's script and deck from plain ASCII text, in which `---` ends a page.

use pdf_writer::{Content, Name, Pdf, Rect, Ref, Str};

const FONT: Name<'static> = Name(b"F");

pub fn script(text: &str) -> Vec<u8> {
    document(text, (612.0, 792.0), "Courier", |content, lines| {
        content.begin_text().set_font(FONT, 12.0).set_leading(14.0).next_line(108.0, 720.0);
        for line in lines {
            content.next_line_show(Str(line.as_bytes()));
        }
        content.end_text();
    })
}

/// A slide's first line is its heading.
pub fn deck(text: &str) -> Vec<u8> {
    document(text, (960.0, 540.0), "Times-Roman", |content, lines| {
        content.set_fill_rgb(0.09, 0.2, 0.22).rect(0.0, 0.0, 960.0, 540.0).fill_nonzero();
        content.set_fill_rgb(0.94, 0.66, 0.27).rect(80.0, 372.0, 120.0, 4.0).fill_nonzero();
        content
            .set_fill_rgb(0.97, 0.95, 0.92)
            .begin_text()
            .set_font(FONT, 60.0)
            .set_leading(42.0)
            .next_line(80.0, 442.0);
        for line in lines {
            content.next_line_show(Str(line.as_bytes())).set_font(FONT, 28.0);
        }
        content.end_text();
    })
}

fn document(
    text: &str,
    (width, height): (f32, f32),
    font_name: &str,
    draw: fn(&mut Content, std::str::Lines<'_>),
) -> Vec<u8> {
    let (mut pdf, mut next, mut pages) = (Pdf::new(), Ref::new(1), Vec::new());
    let [catalogue, tree, font] = [(); 3].map(|()| next.bump());
    pdf.catalog(catalogue).pages(tree);
    pdf.type1_font(font).base_font(Name(font_name.as_bytes())).encoding_predefined(Name(b"WinAnsiEncoding"));
    for page_text in text.split("---\n") {
        let (page, stream, mut content) = (next.bump(), next.bump(), Content::new());
        draw(&mut content, page_text.lines());
        pdf.stream(stream, &content.finish());
        pdf.page(page)
            .parent(tree)
            .media_box(Rect::new(0.0, 0.0, width, height))
            .contents(stream)
            .resources()
            .fonts()
            .pair(FONT, font);
        pages.push(page);
    }
    pdf.pages(tree).count(pages.len() as i32).kids(pages);
    pdf.finish()
}
