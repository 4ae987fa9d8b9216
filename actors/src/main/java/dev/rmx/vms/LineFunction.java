package dev.rmx.vms;

import dev.rmx.vms.internal.Operation;

/** A function that needs no builder. It is here because a sealed interface's classes share its package. */
record LineFunction(Operation operation) implements IoFunction {
    static Operation operationOf(IoFunction function) {
        if (function instanceof Read read) {
            return read.input;
        } else if (function instanceof Write write) {
            return write.output;
        }
        return function instanceof SetMode mode ? mode.change : ((LineFunction) function).operation;
    }
}
