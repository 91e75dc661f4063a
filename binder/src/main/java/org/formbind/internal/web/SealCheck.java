package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.shown.PageRecord;
import org.formbind.internal.shown.Part;
import org.formbind.internal.shown.Seal;
import org.formbind.internal.shown.Secrets;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.ShownTrees;
import org.formbind.internal.tree.Refusals;

/** Checks that a post's record was signed here, for this form, address and user. The binder then holds the post to it. */
record SealCheck(HttpServletRequest request, Secrets secrets, PageRecord record) {
    /**
     * What the check found.
     *
     * @param expired whether the seal is from a key that is gone, or for a user who is no longer the one signed in
     * @param visitorsQuery the query of a page that posts to its own address. The author never offered it, so it is not bound
     */
    record Finding(boolean expired, Map<String, List<String>> visitorsQuery) {}

    static boolean isRead(HttpServletRequest request) {
        return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    }

    /** Refuses a post whose seal is missing, forged or from another page. {@code forms} are those of the handler. */
    Finding check(Stream<String> forms) {
        if (record.isEmpty() && isRead(request)) {
            return new Finding(false, Map.of());
        }
        if (record.isEmpty()) {
            throw breach("is missing, and this form must be posted from its page");
        }
        if (record.parts().stream().anyMatch(read -> read.verdict() == Secrets.Verdict.FORGED)) {
            throw breach("has no valid seal");
        }
        if (record.parts().stream().anyMatch(read -> read.verdict() == Secrets.Verdict.UNKNOWN_KEY)) {
            return new Finding(true, Map.of());
        }
        List<Part> parts = record.parts().stream().map(Part.Read::part).toList();
        String address = checkAddress(parts);
        if (!record.isAboutNoForm() && forms.noneMatch(record::isAbout)) {
            throw breach("is sealed for the form "
                    + Quotes.of(parts.stream()
                            .flatMap(part -> part.forms().stream())
                            .findFirst()
                            .orElse("")) + ", which this handler does not take");
        }
        Principal user = request.getUserPrincipal();
        boolean expired = !parts.stream()
                .allMatch(part -> secrets.isUser(sealOf(part).user(), user == null ? null : user.getName()));
        if (address.startsWith(Seal.OWN_ADDRESS)) {
            return new Finding(expired, Addresses.queryIn(address));
        }
        Addresses.queryIn(address).forEach((name, values) -> {
            Shown field = ShownTrees.open(record.root(), name);
            if (field != null) {
                field.offer().allow(values);
            }
        });
        return new Finding(expired, Map.of());
    }

    /** Returns the address that the post went to, as the page has it; empty if only its origin vouches for it. */
    private String checkAddress(List<Part> parts) {
        List<Part> mains =
                parts.stream().filter(part -> part.is(Part.Trait.MAIN)).toList();
        String address = parts.stream()
                .flatMap(part -> sealOf(part).addresses().stream())
                .filter(one -> Addresses.matches(one, request))
                .max(Comparator.comparingInt(one -> Addresses.queryIn(one).size()))
                .orElse(null);
        Part main = mains.isEmpty() ? null : mains.get(0);
        boolean addressed = address != null
                || (main != null && main.is(Part.Trait.FRAGMENT) && Addresses.areKin(sealOf(main), request));
        for (Part part : parts) {
            Seal seal = sealOf(part);
            boolean belongs = seal.addresses().stream().anyMatch(one -> Addresses.matches(one, request))
                    || ((part.is(Part.Trait.MAIN) || part.is(Part.Trait.FRAGMENT))
                            ? isVouchedFor(part, parts)
                            : main != null && seal.home().equals(sealOf(main).home()));
            if (!addressed || !belongs || mains.size() > 1) {
                throw breach("is sealed for another page or address");
            }
        }
        return address == null ? "" : address;
    }

    /** For a fragment or a form whose own addresses the post did not go to. The address may be that of a button or fragment of it. */
    private boolean isVouchedFor(Part part, List<Part> parts) {
        boolean kin = Addresses.areKin(sealOf(part), request);
        return (kin && part.is(Part.Trait.FRAGMENT))
                || parts.stream()
                        .filter(other ->
                                sealOf(other).addresses().stream().anyMatch(one -> Addresses.matches(one, request)))
                        .anyMatch(other -> other.is(Part.Trait.FRAGMENT)
                                ? kin
                                : !other.is(Part.Trait.MAIN)
                                        && sealOf(other)
                                                .home()
                                                .equals(sealOf(part).home()));
    }

    private static Seal sealOf(Part part) {
        return requireNonNull(part.seal());
    }

    private static RefusedPostException breach(String problem) {
        return Refusals.malformed("The field " + Names.PAGE + " " + problem + ". Nothing was saved.");
    }
}
