/** The actors behind the Nucleus's tokens, and the base that drivers build on. */
@NullMarked
package dev.rmx.nucleus.internal;

import org.jspecify.annotations.NullMarked;
