package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Token;

/** A grant that knows which object made it. A call to that object comes after the grant's return. */
public interface FromObject {
    Token source();
}
