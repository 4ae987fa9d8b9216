package dev.rmx.rc3600.internal;

import dev.rmx.devices.LineSettings;
import dev.rmx.rc3600.internal.core.Alphabet;
import dev.rmx.terminal.internal.DriverSetup;

/** The values behind an {@link Rc3600Config}. */
public final class Rc3600Setup extends DriverSetup<Rc3600Setup> {
    public Alphabet alphabet = Alphabet.F12;
    public LineSettings line = LineSettings.UNPACED;
}
