// The element's styles, from the general to the particular.
import { unsafeCSS } from 'lit';
import editor from 'prism-code-editor/layout.css';
import bars from '../styles/bars.css';
import code from '../styles/code.css';
import contrast from '../styles/contrast.css';
import controls from '../styles/controls.css';
import course from '../styles/course.css';
import details from '../styles/details.css';
import evidence from '../styles/evidence.css';
import filled from '../styles/filled.css';
import header from '../styles/header.css';
import layout from '../styles/layout.css';
import lessons from '../styles/lessons.css';
import overlays from '../styles/overlays.css';
import present from '../styles/present.css';
import print from '../styles/print.css';
import small from '../styles/small.css';
import theme from '../styles/theme.css';
import views from '../styles/views.css';

export const STYLES = [
  theme,
  header,
  controls,
  views,
  bars,
  overlays,
  details,
  lessons,
  layout,
  filled,
  course,
  present,
  editor,
  code,
  evidence,
  small,
  contrast,
  print,
].map((text) => unsafeCSS(text));
