/** The Terminal Handler's editing and output rules, as plain classes. */
@NullMarked
package dev.rmx.handler.internal.core;

import org.jspecify.annotations.NullMarked;
