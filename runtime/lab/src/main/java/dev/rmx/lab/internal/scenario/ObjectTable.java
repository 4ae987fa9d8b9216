package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.nucleus.Token;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The objects that a run's names stand for. */
public final class ObjectTable {
    private final Map<String, Token> tokens = new HashMap<>();
    private final Map<Token, String> names = new HashMap<>();
    private final Map<String, List<String>> copies = new HashMap<>();
    private int copiesInAll;

    ObjectTable() {}

    synchronized void bind(String name, Token token) {
        tokens.put(name, token);
        names.put(token, name);
    }

    synchronized @Nullable Token token(String name) {
        return tokens.get(name);
    }

    public synchronized @Nullable String nameOf(Token token) {
        return names.get(token);
    }

    /** Returns the names of the objects to make: the copies, or with no copies the name itself. */
    public synchronized List<String> declare(String name, int count) {
        if (count > 0) {
            copiesInAll += count;
            if (copiesInAll > Limits.COPIES_IN_ALL) {
                throw new StatementFailure("the run has more than the limit of 20,000 copies");
            }
            copies.put(
                    name,
                    IntStream.rangeClosed(1, count)
                            .mapToObj(i -> name + "[" + i + "]")
                            .toList());
        }
        return all(name);
    }

    /** The names of all its copies; for anything that has none, its own. */
    public synchronized List<String> all(String name) {
        return copies.getOrDefault(name, List.of(name));
    }

    synchronized String copy(String name, long index) {
        List<String> all = copies.get(name);
        if (all == null) {
            throw new StatementFailure(name + " has no copies, or has not been declared yet");
        } else if (index < 1 || index > all.size()) {
            throw new StatementFailure("index out of range: there is no " + name + "[" + index + "], only " + name
                    + "[1] to " + name + "[" + all.size() + "]");
        }
        return all.get((int) index - 1);
    }
}
