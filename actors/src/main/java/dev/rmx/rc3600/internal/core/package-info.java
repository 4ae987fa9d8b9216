/** The console's editing, printing and turn-taking, as plain classes. */
@NullMarked
package dev.rmx.rc3600.internal.core;

import org.jspecify.annotations.NullMarked;
