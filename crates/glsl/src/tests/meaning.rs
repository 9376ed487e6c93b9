//! Programs whose results follow from the GLSL ES 3.00 specification.

use super::*;

/// `ONE` in the text is 1.0. Once it is a constant, and once a number that only the machine knows.
#[track_caller]
fn expect(before: &str, body: &str, wanted: [f32; 4]) {
    for one in ["1.0", "uv.x"] {
        let text = filter(before, &body.replace("ONE", one));
        for result in [run(&text, 1), run(&text, 70)].concat() {
            assert!(
                result.as_ref().is_ok_and(|color| color.abs_diff_eq(wanted.into(), 2e-5)),
                "{result:?}\n{text}"
            );
        }
    }
}

#[track_caller]
fn expect_value(expression: &str, wanted: [f32; 4]) {
    expect(
        "",
        &format!("float x = ONE; int i = int(x); uint u = uint(x); return vec4({expression});"),
        wanted,
    );
}

#[test]
fn whole_numbers_wrap_truncate_and_shift() {
    expect_value("7 * i / 2, -7 * i / 2, 7 * i % 4, int(-2.7 * x)", [3.0, -3.0, 3.0, -2.0]);
    expect_value("-8 * i >> 1, (0u - u) >> 30, i << 4u, ~i", [-4.0, 3.0, 16.0, -2.0]);
    expect_value("2147483647 + i < 0, 0u - u > 5u, 0xF0 & 0x3C * i, 010 | i ^ 3", [1.0, 1.0, 48.0, 10.0]);
    expect_value(
        "0x80000000u * u / 0x40000000u, min(0u - u, 7u), abs(-3 * i), sign(-9 * i)",
        [2.0, 7.0, 3.0, -1.0],
    );
    expect_value(
        "float(uint(3e9 * x) >> 24), 1 + 2 * i << 1, 5 - 2 - i, i > 0 == true",
        [178.0, 6.0, 2.0, 1.0],
    );
}

#[test]
fn ints_become_floats_only_when_they_meet_one() {
    expect_value("i / 2, i / 2.0, 3 / 2 * 1.5f, max(i, 2.5)", [0.0, 0.5, 1.5, 2.5]);
    expect(
        "float half_of(float a) { return a / 2; }",
        "vec2 v = ivec2(3, ONE); return vec4(v, half_of(1), .5e1);",
        [3.0, 1.0, 0.5, 5.0],
    );
}

#[test]
fn the_common_functions_follow_their_formulas() {
    expect_value(
        "mod(-x, 3.0), fract(-1.25 * x), floor(-0.5 * x), roundEven(2.5 * x)",
        [2.0, 0.75, -1.0, 2.0],
    );
    expect_value(
        "step(x, 1.0), step(2.0, x), smoothstep(0.0, 4.0, x), mix(2.0, 4.0, 1.5 * x)",
        [1.0, 0.0, 0.15625, 5.0],
    );
    expect_value(
        "mix(vec2(x), vec2(2), bvec2(false, true)), clamp(ivec2(-5, 9) * i, 0, 3)",
        [1.0, 2.0, 0.0, 3.0],
    );
    expect_value(
        "isnan(0.0 / (x - x)), isinf(-x / 0.0), floatBitsToInt(x) == 0x3f800000, sign(x - x)",
        [1.0, 1.0, 1.0, 0.0],
    );
    expect(
        "",
        "float w; float f = modf(-2.25 * ONE, w); return vec4(f, w, trunc(1.9), ceil(-1.9));",
        [-0.25, -2.0, 1.0, -1.0],
    );
}

#[test]
fn the_transcendental_functions_match_the_standard_library() {
    let x = 0.6_f32;
    expect_value(
        "sin(.6 * x), cos(.6 * x), tan(.6 * x), atan(-.6 * x, -x)",
        [x.sin(), x.cos(), x.tan(), (-x).atan2(-1.0)],
    );
    expect_value(
        "asin(.6 * x), acos(.6 * x), atan(.6 * x), radians(90. * x)",
        [x.asin(), x.acos(), x.atan(), 90_f32.to_radians()],
    );
    expect_value(
        "sinh(.6 * x), cosh(.6 * x), tanh(.6 * x), tanh(200. * x)",
        [x.sinh(), x.cosh(), x.tanh(), 1.0],
    );
    expect_value(
        "asinh(-.6 * x), acosh(2. * x), atanh(.6 * x), exp(.6 * x)",
        [(-x).asinh(), 2_f32.acosh(), x.atanh(), x.exp()],
    );
    expect_value(
        "log(.6 * x), pow(.6 * x, 3.), log2(8. * x) == 3., inversesqrt(4. * x)",
        [x.ln(), 0.216, 1.0, 0.5],
    );
}

#[test]
fn matrices_go_by_columns() {
    expect_value("mat2(x, 2, 3, 4) * vec2(1, 10), vec2(1, 10) * mat2(x, 2, 3, 4)", [31.0, 42.0, 21.0, 43.0]);
    expect_value("mat2(x, 2, 3, 4) * mat2(0, 1, 2, 0)", [3.0, 4.0, 2.0, 4.0]);
    expect_value("inverse(mat2(x, 2, 3, 4))", [-2.0, 1.0, 1.5, -0.5]);
    expect_value("outerProduct(vec2(x, 2), vec2(3, 5)) + transpose(mat2(0, 1, 0, 0))", [3.0, 6.0, 6.0, 10.0]);
    expect_value(
        "mat3(mat2(2. * x))[i + 1], mat2(mat3(x, 2, 3, 4, 5, 6, 7, 8, 9))[i][i]",
        [0.0, 0.0, 1.0, 5.0],
    );
    let body = "mat3 m = mat3(2, 0, ONE, 1, 3, 2, 1, 1, 4); return vec4(inverse(m) * (m * vec3(1, 2, 3)), determinant(m));";
    expect("", body, [1.0, 2.0, 3.0, 18.0]);
}

#[test]
fn geometry() {
    expect_value("cross(vec3(x, 0, 0), vec3(0, 2, 0)), distance(vec2(x), vec2(4, 5))", [0.0, 0.0, 2.0, 5.0]);
    expect_value("reflect(vec2(x, -1), vec2(0, 1)), normalize(vec2(3, -4) * x)", [1.0, 1.0, 0.6, -0.8]);
    // Snell's law: the sine 0.8 becomes 0.6, and past the critical angle nothing gets through.
    expect_value(
        "refract(vec2(.8, -.6), vec2(0, x), .75), refract(vec2(.8, -.6), vec2(0, x), 1.5)",
        [0.6, -0.8, 0.0, 0.0],
    );
    expect_value(
        "faceforward(vec2(1, 2), vec2(x), vec2(1)), any(lessThan(vec2(x, 3), vec2(2))), all(not(bvec2(i, 0)))",
        [-1.0, -2.0, 1.0, 0.0],
    );
}

#[test]
fn a_value_is_read_before_it_is_overwritten() {
    expect(
        "",
        "vec4 v = vec4(ONE, 2, 3, 4); v = v.wzyx; v.xy = v.yx; v.zw[1] += 4.; return v;",
        [3.0, 4.0, 2.0, 5.0],
    );
    expect(
        "",
        "float a = ONE, b = a++ + a, c = ++a; return vec4(a, b, c, (a = 7., a + 1.));",
        [3.0, 3.0, 3.0, 8.0],
    );
    expect(
        "",
        "float a = ONE, b = 2.; for (int i = 0; i < 3; i++) { float t = a; a = b; b = t; } return vec4(a, b, 0, 0);",
        [2.0, 1.0, 0.0, 0.0],
    );
}

#[test]
fn arguments_are_copied_in_and_out() {
    let before = "float g = 1.; float f(float a, out float b, inout vec2 c) { a += 1.; b = a; c *= 2.; g += c.y; return g; }";
    expect(
        before,
        "float a = ONE; vec4 v = vec4(1); v.w = f(a, v.x, v.zy); return v + vec4(0, 0, a, g);",
        [2.0, 2.0, 3.0, 6.0],
    );
    let before = "int n(int a); int n(float a) { return 1; } int m() { return n(1); } int n(int a) { return 2; } void put(out int a) { a = 9; }";
    expect(
        before,
        "int a[2], i = int(ONE) - 1; put(a[i++]); return vec4(n(ONE), m(), a[0], i);",
        [1.0, 2.0, 9.0, 1.0],
    );
}

#[test]
fn only_the_side_that_is_needed_runs() {
    let before = "int calls; bool count() { calls++; return true; }";
    let body = "bool yes = ONE > 0., a = !yes && count(), b = yes || count(); int none = calls;
        bool c = yes && count(), d = yes ^^ count(); float e = yes ? 1. : float(count()) + texel(ivec2(0), 99).x;
        return vec4(none, calls, d, e);";
    expect(before, body, [0.0, 2.0, 0.0, 1.0]);
}

#[test]
fn structs_and_arrays_are_values() {
    let before =
        "\n#define N (1 + 1)\nstruct Tap { vec2 at; float w[N]; }; const int SIZES[] = int[](4, 5, 6);";
    let body = "int i = int(ONE); Tap a[N]; a[i] = Tap(vec2(1, 2), float[2](3, 4)); Tap b[N] = a; b[i].w[i] *= 2.;
        float c[SIZES[1]]; return vec4(a[i].w[i] + b[1].w[1], a == b, a[0] == b[0], c.length() + SIZES[i + 1]);";
    expect(&format!("{before}\n"), body, [12.0, 0.0, 1.0, 11.0]);
}

#[test]
fn names_belong_to_their_scopes() {
    let body = "float a = ONE; { float a = a + 1.; a++; } int n = 0, s = 1;
        for (int i = 0; i < 3; i += s) { int s = 5; n++; } vec4 texel = texel(ivec2(0), 0);
        return vec4(a, n, get(), levelSize(1).x * levelCount) + texel;";
    expect("float a = 7.; float get() { return a; }", body, [1.0, 3.0, 7.0, 6.0]);
}

#[test]
fn a_fault_takes_only_its_own_samples() {
    for (body, words) in [
        (
            "float a[5]; return vec4(a[pixelCoord.x]);",
            "column 27: here, the index 5 is out of range: it must be from 0 to 4",
        ),
        (
            "return texel(ivec2(0), pixelCoord.x / 5 * 3);",
            "column 8: here, there is no level 3: the levels are 0 to 2",
        ),
        ("return vec4(levelSize(-pixelCoord.x / 5).x);", "there is no level -1"),
        ("return vec4(1 / (1 - min(pixelCoord.x / 5, 1)));", "divided by zero"),
        ("return vec4(sqrt(4. - float(pixelCoord.x)));", "NaN"),
        ("return vec4(1. / float(pixelCoord.x < 5));", "infinite"),
        ("return probe(uv, sqrt(4. - float(pixelCoord.x)));", "probe is given NaN"),
        (
            "if (pixelCoord.x < 5) return vec4(0);",
            "Line 3, column 1: here, the function ends without returning",
        ),
        (
            "while (pixelCoord.x > 4) for (int i = 0; i < 99; i++) {} return vec4(0);",
            "Line 2, column 1: here, this loop has not ended",
        ),
    ] {
        let results = run(&filter("", body), 70);
        assert!(results[..5].iter().all(Result::is_ok) && results[5..].iter().all(Result::is_err), "{body}");
        assert!(results[5].as_ref().is_err_and(|message| message.contains(words)), "{:?}", results[5]);
    }
}

#[test]
fn samples_that_take_turns_at_a_long_loop_each_have_the_whole_limit() {
    let body = "int n = 0; for (int i = 0; i < 64; i++) if (i == pixelCoord.x) while (n < 2000) n++; return vec4(n);";
    assert_eq!(run(&filter("", body), 64), vec![Ok(Vec4::splat(2000.0)); 64]);
}

#[test]
fn the_listing_has_each_value_on_its_line() {
    let body = "vec2 p = uv * 2.5;\nfor (int i = 0; i < 20; i++) p.y += 0.001;\nif (p.x < 0.0) p = -p;\nreturn vec4(p, 0, 1);";
    let Explanation { lines, .. } =
        Program::compile(&filter("", body)).unwrap().explain(inputs(1)[0], &mut Black);
    let said = |line: &Line| {
        let variables = line
            .variables
            .iter()
            .map(|it| format!("{} {} ×{}", it.name, it.values.last().unwrap(), it.times));
        format!("{}: {}", line.number, variables.collect::<Vec<_>>().join("; "))
    };
    let wanted = [
        "2: p (2.5, 0.0) ×1",
        "3: i 0 ×1; i 16 ×20; p.y 0.016 ×20",
        "4: p.x < 0.0 false ×1",
        "5: return (2.5, 0.02, 0.0, 1.0) ×1",
    ];
    assert_eq!(lines[1..].iter().map(said).collect::<Vec<_>>(), wanted);
}
