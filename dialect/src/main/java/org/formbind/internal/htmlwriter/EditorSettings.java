package org.formbind.internal.htmlwriter;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.rendercontext.ScriptPermissions;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of an editor element, once they are evaluated.
 *
 * @param location names the element, for its row templates
 * @param options what can be chosen in the element's own field; null where none are given
 * @param keys the rows to show of the outermost map; null for those it has
 * @param formId the {@code form} attribute for all that is rendered
 * @param controlAttributes such as {@code placeholder}, for each control that has a use for them
 */
public record EditorSettings(
        String location,
        Set<Feature> features,
        @Nullable Options options,
        @Nullable List<?> keys,
        PropertySelection selection,
        ScriptPermissions allowed,
        @Nullable String formId,
        Map<String, String> controlAttributes) {
    /** What holds for all that the element renders. */
    public enum Feature {
        EDITABLE,
        COPYABLE,
        READ_ONLY,
        /** Every value is to be a checkbox. */
        BOXES,
        /** The field's elements are rows, though they could be options. */
        ROWS,
        TABLES
    }

    boolean has(Feature feature) {
        return features.contains(feature);
    }
}
