/** Each terminal driver's part of the scenario language. */
@NullMarked
package dev.rmx.lab.internal.dialect;

import org.jspecify.annotations.NullMarked;
