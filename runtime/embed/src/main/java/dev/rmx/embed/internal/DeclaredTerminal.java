package dev.rmx.embed.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigUtil;
import dev.rmx.terminal.internal.TerminalFactory;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;

/** One entry under {@code rmx.terminals}. */
record DeclaredTerminal(String name, String path, LineSpec line, TerminalFactory factory) {
    static List<DeclaredTerminal> readAll(Config config) {
        List<DeclaredTerminal> all = new ArrayList<>();
        Map<Driver, Integer> counts = new EnumMap<>(Driver.class);
        for (String name : new TreeSet<>(config.getObject("rmx.terminals").keySet())) {
            String path = ConfigUtil.joinPath("rmx", "terminals", name);
            ConfigOptions options = new ConfigOptions(config, path);
            if (options.word("driver").isEmpty()) {
                throw options.error("driver", "is missing; it is one of " + List.of(Driver.values()));
            }
            Driver driver =
                    Driver.valueOf(options.choice("driver", Driver.names()).toUpperCase(Locale.ROOT));
            LineSpec line = options.checked(
                    "line", () -> LineSpec.parse(options.word("line").orElse("memory")));
            TerminalFactory factory = driver.factory(options, counts.merge(driver, 1, Integer::sum));
            options.rejectUnknownKeys();
            all.add(new DeclaredTerminal(name, path, line, factory));
        }
        return all;
    }
}
