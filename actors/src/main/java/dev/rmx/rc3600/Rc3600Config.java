package dev.rmx.rc3600;

import static java.util.Objects.requireNonNull;

import dev.rmx.devices.internal.Encoding;
import dev.rmx.rc3600.internal.Rc3600Setup;
import dev.rmx.rc3600.internal.core.Alphabet;

/** The options of an RC3600 terminal. Immutable: each {@code with} method returns a copy. */
public final class Rc3600Config {
    /** An F12, on a line that is not paced. */
    public static final Rc3600Config DEFAULT = new Rc3600Config(new Rc3600Setup());

    final Rc3600Setup setup;

    private Rc3600Config(Rc3600Setup setup) {
        this.setup = setup;
    }

    public Rc3600Config withModel(Rc3600Model model) {
        requireNonNull(model, "model");
        return new Rc3600Config(setup.with(next -> next.alphabet = Alphabet.valueOf(model.name())));
    }

    /** Paces the line at this rate; 0 for no pacing. */
    public Rc3600Config withBaud(int baud) {
        return new Rc3600Config(setup.with(next -> next.line = setup.line.withBaud(baud)));
    }

    /** Cancels whole UTF-8 characters, and ends no input within one. The models' codes from 128 are then text. */
    public Rc3600Config withUtf8(boolean on) {
        return new Rc3600Config(setup.with(next -> next.encoding = Encoding.of(on)));
    }

    /** Loses the keys that find no input in progress, as the original does, even on a line that could wait. */
    public Rc3600Config withOverflow(boolean on) {
        return new Rc3600Config(setup.with(next -> next.overflow = on));
    }
}
