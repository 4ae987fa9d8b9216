package dev.rmx.lab.internal.scenario.expression;

import dev.rmx.lab.internal.scenario.source.ScenarioError;
import java.util.function.Function;

/** What the names of an expression mean, as it is read. */
public interface Names {
    /** Whether this word names a value here: a local name, a variable or a label's field. */
    boolean isValue(String word);

    boolean isVariable(String word);

    /** The value that a word names, which is no variable. If it names none, throws one of the errors that it is given. */
    Expression value(String word, Function<String, ScenarioError> error);

    /** Checks that a variable has copies exactly if it is written with an index. */
    void checkIndex(String variable, boolean hasIndex, Function<String, ScenarioError> error);

    /** Checks that a word is one that this field of a result can have. */
    void checkWord(String field, String word, Function<String, ScenarioError> error);
}
