//! `dialproof completions`, `man` and `schema`, which print files for other programs.

use super::{Error, deliver};
use crate::call::Verdict;
use crate::input::schema;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Schema {
    Target,
    Suite,
    Results,
}

fn print(bytes: &[u8]) -> Result<Verdict, Error> {
    deliver(&String::from_utf8_lossy(bytes))
}

pub(super) fn schema(which: Schema) -> Result<Verdict, Error> {
    let text = match which {
        Schema::Target => format!("{:#}\n", schema::target()),
        Schema::Suite => format!("{:#}\n", schema::suite()),
        Schema::Results => include_str!("../../reports/results.schema.json").into(),
    };
    deliver(&text)
}

pub(super) fn completions(
    shell: clap_complete::Shell,
    command: &clap::Command,
) -> Result<Verdict, Error> {
    let shown = command.get_subcommands().filter(|own| !own.is_hide_set()).cloned();
    let (mut public, mut script) = (
        clap::Command::new("dialproof").version(env!("CARGO_PKG_VERSION")).subcommands(shown),
        Vec::new(),
    );
    clap_complete::generate(shell, &mut public, "dialproof", &mut script);
    print(&script)
}

/// One page, with a section for each command.
pub(super) fn man(command: clap::Command) -> Result<Verdict, Error> {
    let render = || -> std::io::Result<Vec<u8>> {
        let (mut page, whole) = (Vec::new(), clap_mangen::Man::new(command.clone()));
        whole.render_title(&mut page)?;
        whole.render_name_section(&mut page)?;
        whole.render_synopsis_section(&mut page)?;
        // The examples are laid out already, so roff must not fill their lines.
        let mut examples = Vec::new();
        whole.render_extra_section(&mut examples)?;
        let examples =
            String::from_utf8_lossy(&examples).replace(".SH EXTRA\n", ".SH USAGE\n.nf\n");
        page.extend(format!("{examples}.fi\n").bytes());
        for own in command.get_subcommands().filter(|own| !own.is_hide_set()) {
            let (mut options, about) =
                (Vec::new(), own.get_about().map(ToString::to_string).unwrap_or_default());
            clap_mangen::Man::new(own.clone()).render_options_section(&mut options)?;
            let options = String::from_utf8_lossy(&options).replace(".SH ", ".SS ");
            page.extend(
                format!(".SH \"DIALPROOF {}\"\n{about}.\n{options}", own.get_name().to_uppercase())
                    .bytes(),
            );
        }
        Ok(page)
    };
    print(&render().map_err(|cause| Error::Incomplete(cause.to_string()))?)
}
