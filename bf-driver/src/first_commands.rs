//! The option `trace`: a run's first commands, one at a time, on the plain interpreter.

use bf_engine::code::Code;
use bf_engine::host::Host;
use bf_engine::limits::Limits;
use bf_engine::outcome::State;
use bf_engine::reference::Reference;

use crate::setup::Setup;

impl Setup {
    /// A function that runs the next of the first `count` commands, and gives the state after it.
    ///
    /// It ends in silence at a fault, which the real run then meets and reports.
    pub fn first_commands<'a>(
        &self,
        code: &'a Code,
        count: u64,
    ) -> impl FnMut(&mut dyn Host) -> Option<State> + use<'a> {
        // `max_steps` counts the engine's steps, which are not commands.
        let limits = Limits {
            steps: count,
            ..self.limits
        };
        let mut machine = Reference::new(code, self.rules, limits);
        move |host| {
            let command = machine.next_command()?;
            machine.step(host).ok()?;
            Some(State {
                commands: command..command + 1,
                ..machine.state()
            })
        }
    }
}
