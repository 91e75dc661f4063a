package org.formbind.internal.name;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a row button did, so that the redisplay can put the focus near it.
 *
 * @param collection the name of the collection on the form
 * @param token the row that takes the focus; null when none is left
 */
public record ButtonEffect(
        RowAction.Verb verb, String collection, @Nullable String token) implements Serializable {}
