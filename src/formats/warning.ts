export interface Warning {
  code: 'SCRIPT_SHELL' | 'GUESSED_ENCODING' | 'NO_MAIN_TEXT';
  message: string;
}
