package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.formbind.it.app.Desk;
import org.formbind.it.browser.Chromium;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatus;
import org.springframework.util.SerializationUtils;
import org.springframework.web.server.ResponseStatusException;

/** A user who does not wait, on a slow and failing network. The page catches up, and a save stores what was entered. */
class HurriedUserTest {
    private static final Map<String, List<String>> CITIES =
            new TreeMap<>(Map.of("NO", List.of("Oslo"), "SE", List.of("Lund")));
    private static final String PAGE = """
   <div><p class=`stop` bind:list=`stop : *{stops}`>
   <select bind:field=`${stop.country}` options=`${cities.keySet()}` bind:refresh></select>
   <select bind:field=`${stop.city}` options=`${cities[stop.country]}`></select>
   <input bind:field=`${stop.nights}` bind:refresh><i th:if=`${stop.nights > 6}`>Long</i>
   <button bind:copy>Copy</button><button bind:move=`up`>Up</button><button bind:remove>Remove</button></p></div>
   <button bind:add=`*{stops}`>Add</button><b th:text=`*{nights}`></b>""";
    private static final String SHOWN =
            "page => Array.from(page.querySelectorAll('.stop > :is(select, [type=number], i), form > b'),"
                    + " one => one.options ? one.value + '/' + Array.from(one.options, option => option.value) : one.value ?? one.textContent).join(' ')";

    public static class Stop implements Serializable {
        public String country = "NO";
        public String city;
        public int nights;

        @Override
        public String toString() {
            return country + " " + (city == null ? "" : city) + " " + nights;
        }
    }

    public static class Trip implements Serializable {
        public List<Stop> stops = new ArrayList<>();

        public int getNights() {
            return stops.stream().mapToInt(stop -> stop.nights).sum();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void thePageCatchesUpAndTheSaveStoresWhatWasEntered(int seed) {
        Random random = new Random(seed * 104_729L);
        Trip entered = new Trip();
        for (int nights = 1; nights <= 3; nights++) {
            Stop stop = new Stop();
            stop.city = "Oslo";
            stop.nights = nights;
            entered.stops.add(stop);
        }
        Desk<Trip> desk = desk(
                SerializationUtils.clone(entered),
                List.of("", "bind:live", "bind:merge").get(seed % 3));
        Random network = new Random(seed);
        AtomicInteger failures = new AtomicInteger(seed % 2);
        desk.onErrors = trip -> {
            LockSupport.parkNanos(network.nextInt(150) * 1_000_000L);
            if (failures.getAndDecrement() > 0) {
                throw new ResponseStatusException(HttpStatus.SERVICE_UNAVAILABLE);
            }
        };
        Chromium browser = Chromium.open(desk.url());
        browser.run(
                "addEventListener('formbind:refresh-error', () => setTimeout(() => dispatchEvent(new Event('online'))))");
        for (int step = 0; step < 8; step++) {
            act(browser, entered.stops, random);
            LockSupport.parkNanos(random.nextInt(3) * 110_000_000L);
        }

        if (seed <= 4) {
            browser.run(
                    "fetch('" + desk(entered, "").url()
                            + "').then(answer => answer.text()).then(html => window.fresh = new DOMParser().parseFromString(html, 'text/html'))");
            Chromium.until("new Set([document, fresh].map(" + SHOWN
                    + ")).size === 1 && !document.querySelector('.bind-alert')");
        }
        failures.set(0);
        browser.save();
        assertThat(desk.stored.stops).hasToString(entered.stops.toString());
    }

    private static Desk<Trip> desk(Trip trip, String mode) {
        Desk<Trip> desk = new Desk<Trip>(trip, "novalidate " + mode, PAGE) {};
        desk.model.put("cities", CITIES);
        return desk;
    }

    /** Does one thing to the page, and the same to the list. */
    private static void act(Chromium browser, List<Stop> stops, Random random) {
        int at = random.nextInt(stops.size());
        Stop stop = stops.get(at);
        String row = ".stop:nth-of-type(" + (at + 1) + ") > ";
        switch (random.nextInt(6)) {
            case 0 -> {
                stop.nights = 1 + random.nextInt(12);
                browser.keys(row + "[type=number]", stop.nights + "\t");
            }
            case 1 -> {
                stop.country = "SE";
                stop.city = null;
                browser.run(
                        "const country = document.querySelector('" + row
                                + "select'); country.value = 'SE'; country.dispatchEvent(new Event('change', {bubbles: true}))");
            }
            case 2 -> {
                stops.add(at + 1, SerializationUtils.clone(stop));
                browser.click(row + "[value^=copy]");
                Chromium.until("document.querySelectorAll('.stop').length === " + stops.size());
            }
            case 3 -> {
                Collections.swap(stops, at, Math.max(0, at - 1));
                browser.click(row + "[value^=up]");
            }
            default -> {
                if (stops.size() > 2) {
                    stops.remove(at);
                    browser.click(row + "[value^=remove]");
                } else {
                    Stop added = new Stop();
                    added.nights = 1;
                    stops.add(added);
                    browser.click("[value^=add]");
                    browser.keys(".stop:last-of-type > [type=number]", "1\t");
                }
            }
        }
    }
}
