package org.formbind.internal.seal;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.read.Post;
import org.formbind.internal.read.Refusals;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.PageState;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.state.RenderedTrees;
import org.formbind.internal.state.Seal;
import org.formbind.internal.state.Secrets;
import org.formbind.internal.state.StatePart;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a signed page state was rendered for this form, object and address. {@link TextCheck} then checks each
 * posted field against it.
 *
 * @param form the name under which the page has the handler's form object
 * @param id that of the object that was loaded for the post; null if it has none
 * @param loaderParameters the request parameters that it was loaded by
 */
public record SealCheck(
        HttpServletRequest request,
        Secrets secrets,
        PageState pageState,
        String form,
        @Nullable String id,
        Map<String, String> pathVariables,
        Map<String, String> loaderParameters) {

    private static final int MOST_ADDRESSES_NAMED = 3;

    public static boolean isRead(HttpServletRequest request) {
        return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    }

    /** Whether the page was rendered for another user than the one who is signed in now. */
    public boolean hasUserChanged() {
        Principal user = request.getUserPrincipal();
        return !pageState.parts().stream()
                .allMatch(part -> secrets.isHashOf(sealOf(part).user(), "user", user == null ? null : user.getName()));
    }

    /** Whether one signed-in user has taken over the page of another, as opposed to a sign-in or a session that has ended. */
    public boolean isAnotherUsersPage() {
        return request.getUserPrincipal() != null
                && pageState.parts().stream()
                        .anyMatch(part -> !sealOf(part).user().isEmpty());
    }

    /** The fields in which a post holds what its page did not show at first, each as a linked field of the next page. */
    public List<String> editedFields(Post post) {
        List<String> edited = new ArrayList<>();
        post.textsByName().forEach((name, texts) -> {
            RenderedField field = RenderedTrees.find(pageState.root(), name);
            long baseline = field == null ? Fingerprints.NONE : field.fingerprint(false);
            String text = texts.isEmpty()
                    ? Fingerprints.formatOf(baseline) == ControlFormat.FLAG ? "false" : ""
                    : String.join(",", texts);
            if (field != null
                    && isEditable(field)
                    && !(Fingerprints.revealsValue(baseline) && Fingerprints.matches(baseline, text))) {
                edited.add(Seal.INHERITED + name);
            }
        });
        return edited;
    }

    /**
     * Refuses page state that is missing, or that is for another object or address.
     *
     * @return the query of a page that posts to its own address. The visitor chose it and the author did not, so it is not bound
     */
    public Map<String, List<String>> check() {
        if (pageState.isEmpty()) {
            if (!isRead(request)) {
                throw refusal("is missing, and this form must be posted from its page");
            }
            return Map.of();
        }
        Map<String, List<StatePart>> renderings =
                pageState.parts().stream().collect(Collectors.groupingBy(StatePart::rendering));
        String address = pageState.parts().stream()
                .flatMap(this::matchingAddresses)
                .max(Comparator.comparingInt(one -> Addresses.queryIn(one).size()))
                .orElse(null);
        List<StatePart> closing = pageState.parts().stream()
                .filter(part -> part.is(StatePart.Trait.MAIN))
                .toList();
        // A form in a fragment posts to the address of whatever page it was put into.
        boolean addressed = address != null || closing.stream().anyMatch(part -> part.is(StatePart.Trait.FRAGMENT));
        if (!addressed || closing.size() > 1 || !renderings.values().stream().allMatch(this::isForThisObject)) {
            throw wrongAddress(addressed);
        }
        if (!isRead(request)) {
            objectsIn(pageState.parts())
                    .flatMap(object -> object.linkedFields().stream())
                    .forEach(this::checkLinkedField);
        }
        if (address == null || address.startsWith(Seal.OWN_ADDRESS)) {
            return address == null ? Map.of() : Addresses.queryIn(address);
        }
        Addresses.queryIn(address).forEach((name, values) -> {
            RenderedField field = RenderedTrees.open(pageState.root(), name);
            if (field != null) {
                field.offered().allow(values);
            }
        });
        return Map.of();
    }

    /** The id decides where both the page and the loaded object have one. Otherwise the values that load the object do. */
    private boolean isForThisObject(List<StatePart> rendering) {
        List<String> ids =
                objectsIn(rendering).flatMap(object -> object.ids().stream()).toList();
        if (id != null && !ids.isEmpty()) {
            return ids.stream().anyMatch(hash -> secrets.isHashOf(hash, "id", id));
        }
        if (objectsIn(pageState.parts())
                .anyMatch(
                        other -> !ids.isEmpty() && !other.ids().isEmpty() && Collections.disjoint(ids, other.ids()))) {
            return false;
        }
        Seal seal = sealOf(rendering.get(0));
        List<String> addresses =
                rendering.stream().flatMap(this::matchingAddresses).toList();
        boolean knowsLoaderParameters = loaderParameters.entrySet().stream()
                .allMatch(parameter -> hasVariable(seal, parameter.getKey(), parameter.getValue())
                        || addresses.stream()
                                .anyMatch(one -> Addresses.queryIn(one).containsKey(parameter.getKey()))
                        || (!addresses.isEmpty() && offers(parameter.getKey(), parameter.getValue())));
        return knowsLoaderParameters
                && (!addresses.isEmpty() || ((isNamedByPage(seal) || isFromNearby(seal)) && agreesWithQuery(seal)));
    }

    /** Whether a fragment comes from an address that its page names, with the values that this has. */
    private boolean isNamedByPage(Seal fragment) {
        return pageState.parts().stream()
                .filter(part -> part.is(StatePart.Trait.MAIN)
                        && matchingAddresses(part).findAny().isPresent())
                .flatMap(part -> sealOf(part).addresses().stream())
                .anyMatch(address -> Addresses.isOrigin(address, fragment.origin(), request)
                        && Addresses.queryIn(address).entrySet().stream()
                                .allMatch(parameter -> hasVariable(
                                        fragment, parameter.getKey(), String.join(",", parameter.getValue()))));
    }

    /** Any other fragment comes from an address near the post's, and has each of its path variables. */
    private boolean isFromNearby(Seal fragment) {
        return Addresses.isNear(fragment.origin(), request)
                && pathVariables.entrySet().stream()
                        .allMatch(variable -> hasVariable(fragment, variable.getKey(), variable.getValue()));
    }

    /** A fragment has no other value for a name in the post's query. */
    private boolean agreesWithQuery(Seal seal) {
        return Addresses.queryOf(request).entrySet().stream()
                .allMatch(parameter -> hasVariable(seal, parameter.getKey(), parameter.getValue())
                        || seal.variables().stream()
                                .noneMatch(variable -> secrets.isVariableNamed(variable, parameter.getKey())));
    }

    private boolean hasVariable(Seal seal, String name, String value) {
        return seal.variables().stream().anyMatch(variable -> secrets.isVariable(variable, name, value));
    }

    private boolean offers(String name, String value) {
        RenderedField field = RenderedTrees.find(pageState.root(), name);
        return field != null && (field.is(FieldFlag.FREE) || field.offers(value));
    }

    /** What a link has set may have shaped the page, so the page must have let the visitor set it anyway. */
    private void checkLinkedField(String name) {
        if (name.startsWith(Seal.INHERITED)) {
            RenderedField inherited = RenderedTrees.find(pageState.root(), name.substring(1));
            if (inherited != null && inherited.isLocked() && !isEditable(inherited)) {
                throw Refusals.notOffered(
                        Quotes.of(name.substring(1)),
                        "was changed under another sign-in, and is not editable now, so the page must be opened again");
            }
            return;
        }
        RenderedField field = RenderedTrees.find(pageState.root(), name);
        if (field == null || name.indexOf('[') >= 0 || !isEditable(field)) {
            throw Refusals.malformed(
                    "The field " + Quotes.of(name)
                            + " was set by the link that opened the page, and is not editable there."
                            + " Open the page without it, or take it as a @RequestParam in the page's handler. Nothing was saved.");
        }
    }

    private static boolean isEditable(RenderedField field) {
        return field.is(FieldFlag.FREE) || (field.hasOffered() && !field.isLocked());
    }

    private Stream<Seal.SealedObject> objectsIn(List<StatePart> parts) {
        return parts.stream()
                .flatMap(part -> sealOf(part).objects().stream())
                .filter(object -> object.name().equals(form))
                .distinct();
    }

    private Stream<String> matchingAddresses(StatePart part) {
        return sealOf(part).addresses().stream()
                .filter(one -> Addresses.matches(one, sealOf(part).exactAddresses(), request));
    }

    private RefusedPostException wrongAddress(boolean addressed) {
        String sealedFor = pageState.parts().stream()
                .flatMap(part -> sealOf(part).addresses().stream())
                .map(Addresses::pathIn)
                .distinct()
                .limit(MOST_ADDRESSES_NAMED)
                .map(Quotes::of)
                .collect(Collectors.joining(", "));
        return refusal("is sealed for another page or address"
                + (addressed || sealedFor.isEmpty()
                        ? ". If a fragment is in the form, name its address with bind:address"
                        : ": for " + sealedFor + ", and it was posted to " + Quotes.of(Addresses.pathOf(request))
                                + ". If a proxy or a script changes the address, name that one with bind:address"));
    }

    private static Seal sealOf(StatePart part) {
        return requireNonNull(part.seal());
    }

    public static RefusedPostException refusal(String problem) {
        return Refusals.notOffered(FieldNames.PAGE, problem);
    }
}
