package org.formbind.internal.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.MetadataField;

/**
 * What was posted under one name, as far as a redisplay needs it.
 *
 * @param texts as they were before a browser altered them
 * @param fileNames of the files that were chosen
 * @param given whether a control posted a text or a file
 * @param marked whether Spring's marker was posted
 * @param listed whether the rows came with an {@code Index}
 */
public record PostedInput(
        List<String> texts,
        List<String> fileNames,
        Map<MetadataField, String> metadataFields,
        boolean given,
        boolean marked,
        boolean listed)
        implements Serializable {}
