package dev.rmx.lab.internal.dialect;

import dev.rmx.lab.internal.scenario.Dialect;
import dev.rmx.lab.internal.scenario.Language;
import java.util.ArrayList;
import java.util.List;

/** The scenario language with all four drivers. */
public final class Dialects {
    public static final Language LANGUAGE = new Language(all());

    private Dialects() {}

    private static List<Dialect> all() {
        List<Dialect> dialects = new ArrayList<>();
        for (String name : List.of("handler.Handler", "tsc.Tsc", "vms.Vms", "rc3600.Rc3600")) {
            try {
                Class<?> type = Class.forName("dev.rmx.lab.internal.dialect." + name + "Dialect");
                dialects.add((Dialect) type.getConstructor().newInstance());
            } catch (ReflectiveOperationException absent) {
                // The language has the drivers that the build has.
            }
        }
        return dialects;
    }
}
