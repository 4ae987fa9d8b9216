package dev.rmx.lab.internal.dialect;

import dev.rmx.lab.internal.dialect.handler.HandlerDialect;
import dev.rmx.lab.internal.dialect.rc3600.Rc3600Dialect;
import dev.rmx.lab.internal.dialect.tsc.TscDialect;
import dev.rmx.lab.internal.dialect.vms.VmsDialect;
import dev.rmx.lab.internal.scenario.Language;
import dev.rmx.lab.internal.scenario.verb.Verbs;
import java.util.List;

/** The scenario language with all four drivers. */
public final class Dialects {
    public static final Language LANGUAGE =
            Verbs.with(List.of(new HandlerDialect(), new TscDialect(), new VmsDialect(), new Rc3600Dialect()));

    private Dialects() {}
}
