use super::*;
use Filter::*;
use Mistake::*;
use base::job::finish;

/// Each way of writing the filters is a text with `‹mistake: right | wrong›` at the places where it can go wrong.
/// This one has helpers, `mix`, and `floor`.
const TIDY: &str = "
vec4 nearest(vec2 uv) {
  ‹FlippedV: | uv.y = 1.0 - uv.y;›
  vec2 p = uv * vec2(levelSize(0) ‹SizeMinusOne: | - 1›) ‹HalfTexel: | + 0.5›;
  return texel(ivec2(‹Truncation: floor | ›(p)), 0);
}
vec2 position(vec2 uv, int level) {
  ‹FlippedV: | uv.y = 1.0 - uv.y;›
  return uv * vec2(levelSize(‹LevelSize: level | 0›) ‹SizeMinusOne: | - 1›) ‹HalfTexel: - 0.5 | ›;
}
vec4 bilinear(vec2 uv, int level) {
  vec2 p = position(uv, level), f = ‹SwappedWeights: | 1.0 -› fract(p);
  ivec2 c = ivec2(‹Truncation: floor | ›(p));
  return mix(mix(texel(c, level), texel(c + ivec2(1, 0), level), f.x),
             mix(texel(c + ivec2(0, 1), level), texel(c + 1, level), f.x), f.y);
}
float weight(float x) {
  x = abs(x);
  return x < 1.0 ? (1.5 * x - 2.5) * x * x + 1.0 : ((2.5 - 0.5 * x) * x - 4.0) * x + 2.0;
}
vec4 bicubic(vec2 uv) {
  vec2 p = position(uv, 0), f = fract(p)‹SwappedWeights: | .yx›;
  vec4 sum = vec4(0);
  for (int j = -1; j < 3; j++) for (int i = -1; i < 3; i++)
    sum += weight(i - f.x) * weight(j - f.y) * texel(ivec2(‹Truncation: floor | ›(p)) + ivec2(i, j), 0);
  return sum;
}
float level(vec2 dx, vec2 dy) {
  vec2 size = vec2(levelSize(0));
  float d = log2(‹LevelFormula: max | min›(length(dx * size), length(dy * size)));
  return ‹LevelRange: clamp(d, 0.0, float(levelCount - 1)) | d›;
}
vec4 mip_nearest(vec2 uv, float d) { return bilinear(uv, int(round(d))); }
vec4 trilinear(vec2 uv, float d) {
  int low = int(floor(d));
  return mix(bilinear(uv, low), bilinear(uv, min(low + 1, levelCount - 1)), ‹LevelWeights: | 1.0 -› fract(d));
}";

/// This one is as one would write it in C++: scalars, products of weights, and `ceil`.
const SCALAR: &str = "
vec4 get(int x, int y, int l) { return texel(ivec2(x, ‹FlippedV: | levelSize(l).y - 1 -› y), l); }
int down(float x) { int i = int(x); ‹Truncation: if (float(i) > x) i--; | › return i; }
vec4 nearest(vec2 uv) {
  int w = levelSize(0).x ‹SizeMinusOne: | - 1›, h = levelSize(0).y ‹SizeMinusOne: | - 1›;
  return get(down(uv.x * w ‹HalfTexel: | - 0.5f›), down(uv.y * h ‹HalfTexel: | - 0.5f›), 0);
}
vec4 bilinear(vec2 uv, int l) {
  ivec2 size = ‹LevelSize: max(levelSize(0) >> l, 1) | levelSize(0)›;
  float x = uv.x * (size.x ‹SizeMinusOne: | - 1›) ‹HalfTexel: - | +› 0.5f;
  float y = uv.y * (size.y ‹SizeMinusOne: | - 1›) ‹HalfTexel: - | +› 0.5f;
  int i = down(x), j = down(y);
  float s = x - i, t = y - j;
  return (1 - s) * (1 - t) * get(i, j, l) + s * t * get(i + 1, j + 1, l)
    + ‹SwappedWeights: s * (1 - t) | (1 - s) * t› * get(i + 1, j, l)
    + ‹SwappedWeights: (1 - s) * t | s * (1 - t)› * get(i, j + 1, l);
}
vec4 spline(vec4 p[4], float t) {
  ‹SwappedWeights: | t = 1 - t;›
  return p[1] + 0.5 * t * (p[2] - p[0] + t * (2 * p[0] - 5 * p[1] + 4 * p[2] - p[3] + t * (3 * (p[1] - p[2]) + p[3] - p[0])));
}
vec4 bicubic(vec2 uv) {
  vec2 p = uv * (levelSize(0) ‹SizeMinusOne: | - 1›) ‹HalfTexel: - 0.5 | ›;
  vec4 rows[4], row[4];
  for (int k = 0; k < 16; k++) {
    row[k % 4] = get(down(p.x) + k % 4 - 1, down(p.y) + k / 4 - 1, 0);
    if (k % 4 == 3) rows[k / 4] = spline(row, p.x - down(p.x));
  }
  return clamp(spline(rows, p.y - down(p.y)), 0.0, 1.0);
}
float level(vec2 dx, vec2 dy) {
  dx *= levelSize(0); dy *= levelSize(0);
  float d = ‹LevelFormula: 0.5 * | › log2(max(dot(dx, dx), dot(dy, dy)));
  if (d < 0) return 0;
  ‹LevelRange: if (d > levelCount - 1) return levelCount - 1; | ›
  return d;
}
vec4 mip_nearest(vec2 uv, float d) { return bilinear(uv, int(d + 0.5)); }
vec4 trilinear(vec2 uv, float d) {
  return ‹LevelWeights: (1 - fract(d)) | (ceil(d) - d)› * bilinear(uv, int(d)) + (d - floor(d)) * bilinear(uv, int(ceil(d)));
}";

/// Mistakes in other forms, each alone: the text to replace in the right `TIDY`, and what to put there.
const OTHER_FORMS: [(Filter, &str, &str, Mistake); 12] = [
    (Trilinear, "fract(d)", "0.5", LevelWeights),
    (Trilinear, "fract(d)", "0.0", LevelWeights),
    (Trilinear, "log2(", "log(", LevelFormula),
    (Trilinear, "log2(", "(", LevelFormula),
    (Trilinear, "size = vec2(levelSize(0))", "size = vec2(1)", LevelFormula),
    (Trilinear, "size = vec2(levelSize(0))", "size = vec2(levelSize(0).x)", LevelFormula),
    (Trilinear, "min(low + 1, levelCount - 1)", "low + 1", LevelRange),
    (Trilinear, "float(levelCount - 1)", "float(levelCount - 2)", LevelRange),
    (Trilinear, "vec2(levelSize(level)", "exp2(-float(level)) * vec2(levelSize(0)", LevelSize),
    (MipNearest, "round(d)", "d", LevelFormula),
    (Bilinear, "fract(p);", "fract(p + 0.5);", HalfTexel),
    (Bilinear, "fract(p);", "fract(p); f.y = 1.0 - f.y;", SwappedWeights),
];

fn program(style: &str, filter: Filter, mistakes: &[Mistake]) -> String {
    let choose = |piece: &str| {
        let Some((choice, rest)) = piece.split_once('›') else { return piece.to_string() };
        let (name, forms) = choice.split_once(':').unwrap();
        let is_made = mistakes.iter().any(|mistake| format!("{mistake:?}") == name);
        format!("{}{rest}", forms.split('|').nth(is_made.into()).unwrap().trim())
    };
    let call = match filter {
        Bilinear => "bilinear(uv, 0)",
        MipNearest => "mip_nearest(uv, level(dx, dy))",
        Trilinear => "trilinear(uv, level(dx, dy))",
        _ => &format!("{}(uv)", filter.name()),
    };
    let helpers: String = style.split('‹').map(choose).collect();
    format!("{helpers}\nvec4 lookup(vec2 uv, vec2 dx, vec2 dy) {{ return {call}; }}")
}

fn possible(filter: Filter) -> Vec<Mistake> {
    let all = [
        HalfTexel,
        SizeMinusOne,
        Truncation,
        SwappedWeights,
        FlippedV,
        LevelSize,
        LevelRange,
        LevelWeights,
        LevelFormula,
    ];
    let applies = |mistake: &Mistake| match mistake {
        SwappedWeights => filter != Nearest,
        LevelWeights => filter == Trilinear,
        LevelRange | LevelSize | LevelFormula => filter.picks_level(),
        _ => true,
    };
    all.into_iter().filter(applies).collect()
}

#[test]
fn each_mistake_is_named_alone_and_in_pairs() {
    let mut wrong = Vec::new();
    for (style, filter) in [TIDY, SCALAR].into_iter().flat_map(|style| CHECKED.map(|filter| (style, filter)))
    {
        let possible = possible(filter);
        let pairs = (0..possible.len())
            .flat_map(|i| (0..i).map(move |j| (j, i)))
            .map(|(j, i)| vec![possible[j], possible[i]]);
        for mistakes in possible.iter().map(|&one| vec![one]).chain(pairs).chain([vec![]]) {
            let verdict = finish(check(filter, &program(style, filter, &mistakes)));
            if (verdict.passed, &verdict.mistakes) != (mistakes.is_empty(), &mistakes)
                || verdict.message.contains("else")
            {
                wrong.push(format!(
                    "{filter:?} {} {mistakes:?}: {:?} {}",
                    style == TIDY,
                    verdict.mistakes,
                    verdict.message
                ));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn three_at_once_and_other_forms() {
    for mistakes in [[HalfTexel, Truncation, LevelRange], [SizeMinusOne, LevelSize, LevelWeights]] {
        assert_eq!(finish(check(Trilinear, &program(SCALAR, Trilinear, &mistakes))).mistakes, mistakes);
    }
    for (filter, right, wrong, mistake) in OTHER_FORMS {
        let verdict = finish(check(filter, &program(TIDY, filter, &[]).replacen(right, wrong, 1)));
        assert_eq!(verdict.mistakes, [mistake], "{wrong}: {}", verdict.message);
    }
}

#[test]
fn right_answers_made_of_probes_pass() {
    for (filter, body) in [
        (Nearest, "vec2 n = vec2(levelSize(0)); return probe((floor(uv * n) + 0.5) / n, 0.0);"),
        (Bilinear, "return probe(uv, -1.0);"),
        (
            Trilinear,
            "vec2 n = vec2(levelSize(0)); return probe(uv, log(max(length(a * n), length(b * n))) / log(2.0));",
        ),
    ] {
        assert!(
            finish(check(filter, &format!("vec4 lookup(vec2 uv, vec2 a, vec2 b) {{ {body} }}"))).passed,
            "{body}"
        );
    }
}

#[test]
fn it_does_not_guess() {
    let bilinear = program(TIDY, Bilinear, &[]);
    for (filter, code, words) in [
        (Bilinear, bilinear.replacen("fract(p)", "smoothstep(0.0, 1.0, fract(p))", 1), "none of the usual"),
        (Bilinear, bilinear.replace("bilinear(uv, 0)", "bilinear(uv, 0).bgra"), "none of the usual"),
        (Bilinear, bilinear.replace("bilinear(uv, 0)", "bilinear(uv, 0) * 0.98"), "add up to 1"),
        (Bilinear, bilinear.replace("bilinear(uv, 0)", "bilinear(fract(uv), 0)"), "edges"),
        (Bilinear, bilinear.replace("bilinear(uv, 0)", "vec4(bilinear(uv, 0).rgb, 1)"), "only in alpha"),
        (Bilinear, program(TIDY, Nearest, &[]), "This is nearest, not bilinear."),
        (Bilinear, program(TIDY, Trilinear, &[]), "other levels"),
        (Nearest, bilinear.clone(), "This is bilinear, not nearest."),
        (Trilinear, bilinear.clone(), "the same level"),
        (MipNearest, program(TIDY, Trilinear, &[]), "more levels"),
        (Bilinear, bilinear.replace("return bilinear(uv, 0)", "for (;;); return vec4(0)"), "has not ended"),
        (Bilinear, bilinear.replace("mix", "lerp"), "lerp is called mix"),
    ] {
        let Verdict { passed, mistakes, message } = finish(check(filter, &code));
        assert!(!passed && mistakes.is_empty() && message.contains(words), "{words}: {mistakes:?} {message}");
    }
}
