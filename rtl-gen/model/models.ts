/** The model of each format. */
import type { AnyFormat } from '../formats/index.js';
import { binaryModel } from './binary.js';
import type { FormatModel } from './format-model.js';
import { ieeeModel } from './ieee/index.js';
import { integerModel } from './integers.js';
import { radix1000Model } from './radix1000/index.js';

const models = new Map<AnyFormat, FormatModel>();

function createModel(format: AnyFormat): FormatModel {
  if (format.family === 'integer') return integerModel(format);
  if (format.family === 'binary') return binaryModel(format);
  return format.family === 'ieee' ? ieeeModel(format) : radix1000Model(format);
}

export function modelOf(format: AnyFormat): FormatModel {
  const model = models.get(format) ?? createModel(format);
  models.set(format, model);
  return model;
}
