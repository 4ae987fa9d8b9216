package dev.rmx.rc3600;

import dev.rmx.devices.LineSettings;

/** The options of an RC3600 terminal. Immutable: each {@code with} method returns a copy. */
public final class Rc3600Config {
    /** An F12, on a line that is not paced. */
    public static final Rc3600Config DEFAULT = new Rc3600Config(Rc3600Model.F12, LineSettings.UNPACED);

    final Rc3600Model model;
    final LineSettings line;

    private Rc3600Config(Rc3600Model model, LineSettings line) {
        this.model = model;
        this.line = line;
    }

    public Rc3600Config withModel(Rc3600Model newModel) {
        return new Rc3600Config(newModel, line);
    }

    /** Paces the line at this rate; 0 for no pacing. */
    public Rc3600Config withBaud(int baud) {
        return new Rc3600Config(model, line.withBaud(baud));
    }
}
