package org.formbind.internal.tagprocessor;

import java.util.HashSet;
import java.util.Set;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.model.ICloseElementTag;
import org.thymeleaf.model.IElementTag;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;

/** Tells on which side of a box its label stands. Hidden fields go to the other side, so that CSS such as {@code label + input} fits. */
final class LabelSides {

    private LabelSides() {}

    static boolean isLabelBefore(RenderContext page, IProcessableElementTag box) {
        Set<String> locations = page.lookahead().answer("inputs after labels", LabelSides::inputsAfterTheirLabels);
        return locations.contains(Tags.locationOf(box));
    }

    /** Between two labels, an input belongs to the first unless that follows an input of its own. */
    private static Set<String> inputsAfterTheirLabels(IModel template) {
        Set<String> locations = new HashSet<>();
        boolean inputWaits = false;
        boolean labelWaits = false;
        int inLabel = 0;
        for (int i = 0; i < template.size(); i++) {
            if (template.get(i) instanceof IElementTag tag && Tags.name(tag).equals("label")) {
                inLabel += tag instanceof IOpenElementTag ? 1 : tag instanceof ICloseElementTag ? -1 : 0;
                labelWaits = inLabel == 0 && !inputWaits;
                inputWaits &= inLabel > 0;
            } else if (template.get(i) instanceof IElementTag tag && inLabel == 0) {
                boolean isInput =
                        tag instanceof IProcessableElementTag && Tags.name(tag).equals("input");
                if (isInput && labelWaits) {
                    locations.add(Tags.locationOf((IProcessableElementTag) tag));
                }
                inputWaits = isInput
                        && !labelWaits
                        && !"text".equals(((IProcessableElementTag) tag).getAttributeValue("type"));
                labelWaits = false;
            }
        }
        return locations;
    }
}
