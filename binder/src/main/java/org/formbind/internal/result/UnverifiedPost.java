package org.formbind.internal.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A post whose seal names a key that the application does not have. None of it was bound.
 *
 * @param texts by field name; empty for a box or list in which nothing was chosen
 * @param intoBlankObject whether no object was loaded for it, so that the next page cannot know the values of its hidden fields
 */
public record UnverifiedPost(Map<String, List<String>> texts, boolean intoBlankObject) implements Serializable {}
